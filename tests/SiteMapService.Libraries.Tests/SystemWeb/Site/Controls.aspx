<%@ Page Language="C#" %>
<%@ Import Namespace="System.Security.Claims" %>
<%@ Import Namespace="System.Security.Principal" %>
<script runat="server">
  // The query names the provider, and what else the test wants done.
  protected override void OnInit(EventArgs e)
  {
    base.OnInit(e);
    All.SiteMapProvider = Near.SiteMapProvider = Trail.SiteMapProvider = Request["provider"];
    if (Request["role"] != null)
    {
      Context.User = NewUser(Request["principal"], Request["role"]);
    }
  }

  protected override void InitializeCulture()
  {
    UICulture = Request["culture"] ?? "en";
  }

  static IPrincipal NewUser(string kind, string roles)
  {
    switch (kind)
    {
      case "generic": return new GenericPrincipal(new GenericIdentity("user"), roles.Split('|'));
      case "managed": return new RolePrincipal(new GenericIdentity(roles));
      default: return new ClaimsPrincipal(new ClaimsIdentity(Array.ConvertAll(roles.Split('|'), role => new Claim(ClaimTypes.Role, role)), "test"));
    }
  }
</script>
<html>
<head runat="server"><title>Controls</title></head>
<body>
  <form runat="server">
    <asp:SiteMapDataSource ID="All" runat="server" />
    <asp:SiteMapDataSource ID="Near" runat="server" StartingNodeOffset="3" ShowStartingNode="false" />
    <div id="trail"><asp:SiteMapPath ID="Trail" runat="server" PathSeparator="|" SkipLinkText="" /></div>
    <div id="menu"><asp:Menu runat="server" DataSourceID="All" StaticDisplayLevels="9" SkipLinkText="" /></div>
    <div id="tree"><asp:TreeView runat="server" DataSourceID="All" SkipLinkText="" /></div>
    <div id="near"><asp:TreeView runat="server" DataSourceID="Near" SkipLinkText="" /></div>
  </form>
</body>
</html>
