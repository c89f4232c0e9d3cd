using System.Text;
using SiteMapService.Core;

namespace SiteMapService.Formats.Tests;

/// <summary>Damages a sample of each format at random. SITEMAP_FUZZ_FACTOR multiplies the number of tries.</summary>
public class MutationTests
{
    private static readonly int Tries =
        400 * int.Parse(Environment.GetEnvironmentVariable("SITEMAP_FUZZ_FACTOR") ?? "1");

    private static readonly byte[][] Pieces =
    [
        [0],
        [0xff],
        [0xff, 0xfe],
        [0xed, 0xa0, 0x80],
        [0x1f, 0x8b],
        .. "\"|'|,|;|\t|\n|\r|<|>|/>|&|&#0;|&#xD800;|{|}|[|]|[\"|:|null|true|\\|\\ud800|%|%00|%ff|..|/|//|~|#|?|=|-1|0|1e99|99999999999|$resources:|😀|\ufffe|sep=| > | key='root'| kind='mount'| mount='{}'| attributes='{\"a\":null}'| roles='[\"a\",null]'| siteMapFile='Web.sitemap'"
            .Split('|')
            .Select(Encoding.UTF8.GetBytes),
    ];

    public static TheoryData<string> SampleNames => [.. Samples.ByName.Keys];

    public static TheoryData<string> MovingNames => [.. MovingSamples.ByName.Keys];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public Task A_damaged_file_gives_rows_or_a_named_error(string name) =>
        Try(random => Mutate(Encoding.UTF8.GetBytes(Samples.ByName[name]), random));

    [Theory]
    [MemberData(nameof(MovingNames))]
    public Task So_does_a_damaged_file_of_a_move(string name) =>
        Try(random => Mutate(Encoding.UTF8.GetBytes(MovingSamples.ByName[name]), random), Tries / 2);

    [Fact]
    public Task So_does_a_damaged_gzip_file() => Try(random => Mutate(Packed.Gzip(Samples.SitemapXml), random));

    [Fact]
    public Task So_does_a_damaged_workbook() =>
        TryZip(Packed.WorkbookParts("CategoryID,Name\n007,Tea", "ProductID,Name\n1,Sencha"));

    [Fact]
    public Task So_does_a_damaged_zip() =>
        TryZip(
            ("Web.sitemap", Samples.SiteMap("<siteMapNode siteMapFile='~/a/Part.sitemap'/>")),
            ("a/Part.sitemap", Samples.WebSitemap),
            ("Texts.resx", "<root><data name='Pay'><value>Pay</value></data></root>")
        );

    private static Task TryZip(params (string Name, string Text)[] files) =>
        Try(random =>
        {
            var damaged = random.Next(files.Length + 1);
            var zip = Packed.Zip(
                files.Select(
                    (file, index) =>
                        (
                            file.Name,
                            index == damaged
                                ? Mutate(Encoding.UTF8.GetBytes(file.Text), random)
                                : Encoding.UTF8.GetBytes(file.Text)
                        )
                )
            );
            return damaged == files.Length ? Mutate(zip, random) : zip;
        });

    private static async Task Try(Func<Random, byte[]> make, int? tries = null)
    {
        for (var seed = 0; seed < (tries ?? Tries); seed++)
        {
            var random = new Random(seed);
            var bytes = make(random);
            var options = new ImportOptions
            {
                Replace = seed % 2 == 0,
                ShopUrls = seed % 3 == 0,
                MvcRoutes = seed % 3 == 0,
                SiteLanguage = "en",
                SiteLanguages = ["de"],
                Format = seed % 10 == 0 ? FormatNames.Imported[random.Next(FormatNames.Imported.Count)] : null,
            };

            // The wait only turns a hang into a failure that names its seed.
            var error = await Record.ExceptionAsync(() =>
                Task.Run(() => Imported.From(bytes, options)).WaitAsync(TimeSpan.FromMinutes(1))
            );
            Assert.True(
                error is null or ProblemException { Status: 400 or 413, Message.Length: > 20 },
                $"Seed {seed}: {error}"
            );
        }
    }

    private static byte[] Mutate(byte[] sample, Random random)
    {
        var bytes = sample.ToList();
        for (var left = random.Next(1, 4); left > 0 && bytes.Count > 0; left--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(Math.Min(40, bytes.Count - at) + 1);
            switch (random.Next(7))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.InsertRange(
                        at,
                        Enumerable.Repeat(bytes.GetRange(at, length), random.Next(100)).SelectMany(run => run).ToArray()
                    );
                    break;
                default:
                    bytes.InsertRange(at, Pieces[random.Next(Pieces.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }
}
