namespace SiteMapService.Formats.Tables;

/// <summary>What a column can be read as. The option <c>columns</c> and the reply use these names.</summary>
internal enum Column
{
    Id, Name, ParentId, CategoryId, CategoryName, CategoryPath, AlsoIn, Slug,
    Key, ParentKey, Title, Kind, Target, Sort, SortDescending, GlobalNavigation, LocalNavigation, HideKinds, HideMenus, Mount, Created, Modified,
    Url, Description, Roles, HiddenIn, Position, Attributes,
    Published, Status, Visible, Hidden, Type, Sku,
}
