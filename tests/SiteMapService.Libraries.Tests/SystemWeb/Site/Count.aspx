<%@ Page Language="C#" %>
<%= SiteMap.Providers[Request["provider"]].RootNode.GetAllNodes().Count %>
