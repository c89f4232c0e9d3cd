<%@ Page Language="C#" %>
<script runat="server">
  protected override void OnInit(EventArgs e)
  {
    base.OnInit(e);
    Source.SiteMapProvider = Request["provider"];
    Source.StartingNodeUrl = Request["start"];
  }
</script>
<html>
<head runat="server"><title>Start</title></head>
<body>
  <form runat="server">
    <asp:SiteMapDataSource ID="Source" runat="server" ShowStartingNode="false" />
    <div id="menu"><asp:Menu runat="server" DataSourceID="Source" SkipLinkText="" /></div>
    <div id="list"><asp:BulletedList runat="server" DataSourceID="Source" DataTextField="Title" /></div>
    <p id="found"><%: Source.Provider.FindSiteMapNode(Request["start"]) != null %></p>
  </form>
</body>
</html>
