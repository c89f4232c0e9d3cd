using Npgsql;
using Npgsql.Internal;
using Npgsql.Internal.Postgres;

namespace SiteMapService.Postgres.Model;

#pragma warning disable NPG9001 // The driver's plug-in API may change with its major version, which is pinned.

/// <summary>
/// Has the driver read every <c>timestamptz</c> as <see cref="StoredTimes.Nearest"/> does. By itself it throws on a
/// year past 9999, so that one such row would fail every query that meets it.
/// </summary>
internal sealed class NearestTimes : PgTypeInfoResolverFactory, IPgTypeInfoResolver
{
    private const string TypeName = "pg_catalog.timestamptz";

    private readonly TypeInfoMappingCollection _mappings = new();

    private NearestTimes()
    {
        Add<DateTime>(time => time, time => time);
        Add<DateTimeOffset>(time => new(time), time => time.UtcDateTime);
    }

    public static NpgsqlDataSourceBuilder AddTo(NpgsqlDataSourceBuilder builder)
    {
        builder.AddTypeInfoResolverFactory(new NearestTimes());
        return builder;
    }

    public override IPgTypeInfoResolver CreateResolver() => this;

    public override IPgTypeInfoResolver? CreateArrayResolver() => null;

    public PgTypeInfo? GetTypeInfo(Type? type, DataTypeName? dataTypeName, PgSerializerOptions options) =>
        type is null || dataTypeName is null ? null : _mappings.Find(type, dataTypeName, options);

    private void Add<T>(Func<DateTime, T> fromUtc, Func<T, DateTime> toUtc)
        where T : struct =>
        _mappings.AddStructType<T>(TypeName, (options, mapping, _) =>
            mapping.CreateInfo(options, new Converter<T>(fromUtc, toUtc))
        );

    private sealed class Converter<T>(Func<DateTime, T> fromUtc, Func<T, DateTime> toUtc) : PgBufferedConverter<T>
    {
        public override bool CanConvert(DataFormat format, out BufferRequirements bufferRequirements)
        {
            bufferRequirements = BufferRequirements.CreateFixedSize(sizeof(long));
            return format is DataFormat.Binary;
        }

        protected override T ReadCore(PgReader reader) => fromUtc(StoredTimes.Nearest(reader.ReadInt64()));

        protected override void WriteCore(PgWriter writer, T value) =>
            writer.WriteInt64(StoredTimes.MicrosecondsOf(toUtc(value)));
    }
}
