using SiteMapService.Benchmarks;

if (args is ["baseline", var connectionString, var sampleUrl, var encodings])
{
    await BaselineServer.RunAsync(connectionString, sampleUrl, encodings);
    return 0;
}

var parts = new Dictionary<string, Func<Lab, Task>>
{
    ["reads"] = ReadSpeed.RunAsync,
    ["hard"] = HardReads.RunAsync,
    ["languages"] = LanguageCost.RunAsync,
    ["renames"] = OldUrlCost.RunAsync,
    ["build"] = BuildSpeed.RunAsync,
    ["changes"] = ChangeDelay.RunAsync,
    ["import"] = ImportSpeed.RunAsync,
    ["batch"] = BatchSpeed.RunAsync,
    ["check"] = CheckSpeed.RunAsync,
    ["history"] = HistoryCost.RunAsync,
    ["shapes"] = HardShapes.RunAsync,
    ["sources"] = SourceDelay.RunAsync,
    ["inner"] = InnerParts.RunAsync,
    ["soak"] = Soak.RunAsync,
};
if (args.Except(parts.Keys).Any())
{
    await Console.Error.WriteLineAsync(
        $"Name some of these parts, or none for all but soak: {string.Join(", ", parts.Keys)}."
    );
    return 2;
}

using var lab = await Lab.OpenAsync();
foreach (var name in args.Length > 0 ? args : parts.Keys.Except(["soak"]))
{
    Console.WriteLine($"\n## {name}\n");
    await parts[name](lab);
}

Console.WriteLine(lab.Report.Missed == 0 ? "\nEvery limit holds." : $"\n{lab.Report.Missed} limits are missed.");
return lab.Report.Missed == 0 ? 0 : 1;
