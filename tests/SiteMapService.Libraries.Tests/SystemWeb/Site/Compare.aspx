<%@ Page Language="C#" %>
<script runat="server">
  protected override void OnInit(EventArgs e)
  {
    base.OnInit(e);
    All.SiteMapProvider = Near.SiteMapProvider = Trail.SiteMapProvider = Request.Url.Host;
  }
</script>
<html>
<head runat="server"><title>Compare</title></head>
<body>
  <form runat="server">
    <asp:SiteMapDataSource ID="All" runat="server" />
    <asp:SiteMapDataSource ID="Near" runat="server" StartingNodeOffset="1" ShowStartingNode="false" />
    <div id="trail"><asp:SiteMapPath ID="Trail" runat="server" SkipLinkText="" /></div>
    <div id="menu"><asp:Menu runat="server" DataSourceID="All" StaticDisplayLevels="9" SkipLinkText="" /></div>
    <div id="tree"><asp:TreeView runat="server" DataSourceID="All" SkipLinkText="" /></div>
    <div id="near">
      <asp:Repeater runat="server" DataSourceID="Near">
        <ItemTemplate><a href="<%# Eval("Url") %>" title="<%# Eval("[colour]") %>"><%# Eval("Title") %></a></ItemTemplate>
      </asp:Repeater>
    </div>
  </form>
</body>
</html>
