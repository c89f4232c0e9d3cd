using System.Text;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql.EntityFrameworkCore.PostgreSQL.Storage.Internal;

namespace SiteMapService.Postgres.Model;

#pragma warning disable EF1001 // The provider has no public way to add a reserved word.

/// <summary>Quotes the column <c>collation</c>, which the provider does not know to be a reserved word.</summary>
internal sealed class QuotingSqlHelper(RelationalSqlGenerationHelperDependencies dependencies)
    : NpgsqlSqlGenerationHelper(dependencies)
{
    public override string DelimitIdentifier(string identifier) =>
        identifier == "collation" ? "\"collation\"" : base.DelimitIdentifier(identifier);

    public override void DelimitIdentifier(StringBuilder builder, string identifier) =>
        builder.Append(DelimitIdentifier(identifier));
}
