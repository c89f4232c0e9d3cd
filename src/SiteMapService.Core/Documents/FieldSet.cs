namespace SiteMapService.Core.Documents;

/// <summary>Some of the fields, one bit for each, so that a million rows can each have a set.</summary>
public readonly record struct FieldSet(long Bits)
{
    public static FieldSet None => default;

    public static implicit operator FieldSet(Field field) => new(1L << field.Index);

    public static FieldSet operator |(FieldSet left, FieldSet right) => new(left.Bits | right.Bits);

    public static FieldSet Of(IEnumerable<Field> fields) => fields.Aggregate(None, (set, field) => set | field);

    public bool Has(Field field) => (Bits & (1L << field.Index)) != 0;

    public FieldSet Without(FieldSet others) => new(Bits & ~others.Bits);

    public override string ToString() => string.Join(", ", Fields.All.Where(Has));
}
