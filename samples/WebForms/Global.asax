<%@ Application Language="C#" %>
<script runat="server">
  // The demo shop's URLs have no files here, so one page stands for them all.
  void Application_BeginRequest(object sender, EventArgs e)
  {
    if (System.IO.Path.GetExtension(Request.Path) == "")
    {
      Context.RewritePath("~/Shelf.aspx", false);
    }
  }
</script>
