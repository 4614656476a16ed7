using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace MemoPipeline.Extract.Wording;

/// <summary>
/// Lines of a key and its numbers, separated by tabs. They stay text until they are asked for: a memo needs a few thousand
/// of a model's 130,000, and objects for all of them would slow every start and every full collection.
/// </summary>
internal sealed class TextRows
{
    private readonly string text;
    private readonly HashSet<int> starts;
    private readonly HashSet<int>.AlternateLookup<ReadOnlySpan<char>> byKey;

    /// <param name="lines">Whole lines, each with its line feed.</param>
    public TextRows(string text, TextSpan lines)
    {
        this.text = text;
        starts = new HashSet<int>(text.AsSpan(lines.Start, lines.Length).Count('\n'), new ByKey(this));
        for (var at = lines.Start; at < lines.End; at = text.IndexOf('\n', at) + 1)
        {
            starts.Add(at);
        }

        byKey = starts.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>Takes a row out, and returns its numbers.</summary>
    public float[] Remove(string key)
    {
        var numbers = All()[key];
        byKey.Remove(key);
        return numbers;
    }

    /// <summary>All the numbers of each row.</summary>
    public IReadOnlyDictionary<string, float[]> All() => new View<float[]>(this, Numbers);

    /// <summary>One number of each row, counted from 0, in the form that is wanted.</summary>
    public IReadOnlyDictionary<string, T> Column<T>(int column, Func<float, T> form) =>
        new View<T>(this, start => form(Number(start, column)));

    private ReadOnlySpan<char> KeyAt(int start) => text.AsSpan(start, text.AsSpan(start).IndexOfAny('\t', '\n'));

    private ReadOnlySpan<char> LineAt(int start) => text.AsSpan(start, text.IndexOf('\n', start) - start);

    private float[] Numbers(int start)
    {
        var numbers = new float[LineAt(start).Count('\t')];
        for (var column = 0; column < numbers.Length; column++)
        {
            start = text.IndexOf('\t', start) + 1;
            numbers[column] = float.Parse(KeyAt(start), CultureInfo.InvariantCulture);
        }

        return numbers;
    }

    private float Number(int start, int column)
    {
        for (var passed = 0; passed <= column; passed++)
        {
            start = text.IndexOf('\t', start) + 1;
        }

        return float.Parse(KeyAt(start), CultureInfo.InvariantCulture);
    }

    /// <summary>Compares rows, each given by where it starts, by their keys.</summary>
    private sealed class ByKey(TextRows rows) : IEqualityComparer<int>, IAlternateEqualityComparer<ReadOnlySpan<char>, int>
    {
        public bool Equals(int one, int other) => Equals(rows.KeyAt(one), other);

        public bool Equals(ReadOnlySpan<char> key, int row) => key.SequenceEqual(rows.KeyAt(row));

        public int GetHashCode(int row) => GetHashCode(rows.KeyAt(row));

        public int GetHashCode(ReadOnlySpan<char> key) => string.GetHashCode(key);

        public int Create(ReadOnlySpan<char> key) => throw new NotSupportedException("Rows cannot be added.");
    }

    private sealed class View<T>(TextRows rows, Func<int, T> valueAt) : IReadOnlyDictionary<string, T>
    {
        public int Count => rows.starts.Count;
        public IEnumerable<string> Keys => rows.starts.Select(start => rows.KeyAt(start).ToString());
        public IEnumerable<T> Values => rows.starts.Select(valueAt);

        public T this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException(key);

        public bool ContainsKey(string key) => rows.byKey.Contains(key);

        public bool TryGetValue(string key, [MaybeNullWhen(false)] out T value)
        {
            var isFound = rows.byKey.TryGetValue(key, out var start);
            value = isFound ? valueAt(start) : default;
            return isFound;
        }

        public IEnumerator<KeyValuePair<string, T>> GetEnumerator() => Keys.Zip(Values, KeyValuePair.Create).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
