<%@ Page Language="C#" %>
<!doctype html>
<html lang="en">
<head runat="server">
  <title>The Tea Shop</title>
  <style>
    body { max-width: 60rem; margin: 1rem auto; font-family: system-ui, sans-serif; }
    #Top a { margin-right: 1rem; }
    .columns { display: flex; gap: 3rem; margin-top: 2rem; }
  </style>
</head>
<body>
  <form runat="server">
    <asp:SiteMapDataSource ID="TopItems" runat="server" SiteMapProvider="ShopTop" ShowStartingNode="false" />
    <asp:SiteMapDataSource ID="AllItems" runat="server" />
    <asp:Menu ID="Top" runat="server" DataSourceID="TopItems" Orientation="Horizontal" />
    <div class="columns">
      <asp:TreeView ID="Tree" runat="server" DataSourceID="AllItems" />
      <main>
        <asp:SiteMapPath ID="Trail" runat="server" />
        <%-- Decoded first, since encodeOutput may have encoded the title already. --%>
        <h1><%: SiteMap.CurrentNode == null ? "Not in the site map" : Server.HtmlDecode(SiteMap.CurrentNode.Title) %></h1>
      </main>
    </div>
  </form>
</body>
</html>
