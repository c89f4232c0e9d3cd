<%@ Page Language="C#" %>
<script runat="server">
  SiteMapProvider Provider { get { return SiteMap.Providers[Request["provider"]]; } }

  SiteMapNode Resolved()
  {
    SiteMapResolveEventHandler handler = (sender, e) =>
    {
      var node = e.Provider.CurrentNode.Clone(true);
      node.Title = "Resolved";
      node.ParentNode.Url += "?id=7";
      return node;
    };
    Provider.SiteMapResolve += handler;
    try { return Provider.CurrentNode; }
    finally { Provider.SiteMapResolve -= handler; }
  }

  string Refusal(string name, string value)
  {
    var attributes = new NameValueCollection { { "address", "http://127.0.0.1:1" }, { "site", "shop" } };
    attributes[name] = value;
    try { new SiteMapService.SystemWeb.ServiceSiteMapProvider().Initialize("Bad", attributes); return "accepted"; }
    catch (ConfigurationErrorsException error) { return error.Message; }
  }
</script>
<% var current = Provider.CurrentNode; var resolved = Resolved(); %>
<p id="current"><%: current.Key %> <%: current.Description %> <%: current["target"] %> <%: current["colour"] %></p>
<p id="around"><%: current.PreviousSibling.Key %> <%: current.ParentNode.Key %> <%: current.RootNode.Key %> <%: current.IsDescendantOf(Provider.RootNode) %></p>
<p id="found"><%: Provider.FindSiteMapNode("~/HELP/").Key %> <%: Provider.FindSiteMapNodeFromKey("same").ParentNode.Key %> <%: Provider.FindSiteMapNodeFromKey("/help").Key %> <%: Provider.FindSiteMapNode("/none") == null %></p>
<p id="resolved"><%: resolved.Title %> <%: resolved.ParentNode.Url %> <%: Provider.CurrentNode.Title %> <%: Provider.CurrentNode.ParentNode.Url %></p>
<p id="same"><%: Provider.RootNode.ChildNodes[0].ChildNodes[2] == current %> <%: Provider.FindSiteMapNodeFromKey("help") == current.ParentNode %></p>
<p id="clone"><%= Provider.FindSiteMapNodeFromKey("deep").Clone(true).ParentNode %></p>
<p id="refusals"><%: Refusal("depth", "deep") %> <%: Refusal("adress", "x") %> <%: Refusal("address", "") %></p>
