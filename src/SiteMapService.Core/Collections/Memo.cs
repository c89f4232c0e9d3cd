namespace SiteMapService.Core.Collections;

/// <summary>
/// A value derived from an immutable entry and from something that changes seldom, its epoch.
/// Racing readers at worst derive it twice.
/// </summary>
public sealed record Memo<T>(object Epoch, T Value);
