using System.Text.Json.Serialization;
using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Documents;

[JsonConverter(typeof(WordConverter<ItemKind>))]
public enum ItemKind
{
    Page,
    Area,
    Heading,
    Link,
    Mount,
    Category,
    Product,
}

[JsonConverter(typeof(WordConverter<ChildSort>))]
public enum ChildSort
{
    Manual,
    Title,
    Created,
    Modified,
}

[JsonConverter(typeof(WordConverter<GlobalNavigation>))]
public enum GlobalNavigation
{
    Inherit,
    Own,
}

[JsonConverter(typeof(WordConverter<LocalNavigation>))]
public enum LocalNavigation
{
    Own,
    Inherit,
    Siblings,
}

[JsonConverter(typeof(WordConverter<MenuStart>))]
public enum MenuStart
{
    Root,
    Current,
    Area,
    Global,
    Local,
}

[JsonConverter(typeof(WordConverter<MenuExpand>))]
public enum MenuExpand
{
    All,
    Path,
    Branch,
}

[JsonConverter(typeof(WordConverter<TrimFrom>))]
public enum TrimFrom
{
    Current,
    Start,
}

[JsonConverter(typeof(WordConverter<OnDelete>))]
public enum OnDelete
{
    NotFound,
    Gone,
    Parent,
}

[JsonConverter(typeof(WordConverter<SlugStyle>))]
public enum SlugStyle
{
    Ascii,
    Transliterate,
    Unicode,
}

[JsonConverter(typeof(WordConverter<Collation>))]
public enum Collation
{
    Simple,
    Language,
}

[JsonConverter(typeof(WordConverter<MissingTranslation>))]
public enum MissingTranslation
{
    Show,
    Hide,
}
