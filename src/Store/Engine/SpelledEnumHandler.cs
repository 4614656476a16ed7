using System.Data;
using Dapper;

namespace MemoPipeline.Store.Engine;

/// <summary>Has Dapper read and write an enum by its <see cref="Spellings"/>.</summary>
internal sealed class SpelledEnumHandler<T> : SqlMapper.TypeHandler<T>
    where T : struct, Enum
{
    public override T Parse(object value) => Spellings.Parse<T>((string)value);

    public override void SetValue(IDbDataParameter parameter, T value) => parameter.Value = value.Spelling();
}
