<%@ Page Language="C#" %>
<%@ Import Namespace="System.Linq" %>
<%@ Import Namespace="System.Security.Principal" %>
<%
  if (Request["user"] != null)
  {
    Context.User = new GenericPrincipal(new GenericIdentity(Request["user"]), null);
  }

  var provider = SiteMap.Providers[Request["provider"]];
  var keys = Request["keys"].Split(',');
  var byKey = keys.Select(key => provider.FindSiteMapNodeFromKey(key)).Where(node => node != null);
  var parents = keys.Select(key => provider.FindSiteMapNodeFromKey("in-" + key).ParentNode).Where(node => node != null);
%>
<p id="children"><%: string.Join(",", provider.RootNode.ChildNodes.Cast<SiteMapNode>().Select(node => node.Key)) %></p>
<p id="keys"><%: string.Join(",", byKey.Select(node => node.Key)) %></p>
<p id="parents"><%: string.Join(",", parents.Select(node => node.Key)) %></p>
<p id="url"><%: provider.FindSiteMapNode("~/deeper") != null %></p>
<p id="current"><%: provider.CurrentNode != null %></p>
<p id="root"><%: provider.RootNode.Title %></p>
