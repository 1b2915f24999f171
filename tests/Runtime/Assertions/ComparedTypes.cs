using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Specs.Compared;

internal sealed class Entity(int id, object? name)
{
    public int Id => id;

    public object? Name { get; } = name;

    public override bool Equals(object? obj) => obj is Entity other && other.Id == Id;

    public override int GetHashCode() => Id;
}

internal sealed record Holder(object? Value);

internal readonly record struct Slot(object? Value);

internal sealed class Paged : List<object?>
{
    public object? Total { get; init; }
}

internal sealed class Vault(object? secret)
{
    private readonly object? _secret = secret;

    public string Label { get; } = "vault";

    public object? Open() => _secret;
}

internal sealed class Cart(string coupon, int room = 4) : IEnumerable<int>
{
    private readonly int[] _buffer = new int[room];

    public string Coupon() => coupon;

    public IEnumerator<int> GetEnumerator() => _buffer.Take(2).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal sealed record Money(decimal Amount, string Currency) : IFormattable
{
    public Money Negated => this with { Amount = -Amount };

    public Guid Fresh => Amount == 0 ? throw new InvalidOperationException() : Guid.NewGuid();

    public string Broken => throw new InvalidOperationException(Currency);

    public bool Equals(Money? other) => Amount == other?.Amount;

    public override int GetHashCode() => Amount.GetHashCode();

    public string ToString(string? format, IFormatProvider? formatProvider) => Amount.ToString(format, formatProvider);
}

internal sealed class Article : INotifyPropertyChanged
{
    private readonly Lock _gate = new();
    private readonly Dictionary<int, string> _cache = [];
    private readonly Lazy<int> _length;
    private readonly Func<string> _shout;
    private string? _slug;
    private string[]? _words;
    private string? _refusal;
    private int _hash;

    public Article(string title) => (Title, _length, _shout) = (title, new(() => title.Length), () => Title + "!");

    public event PropertyChangedEventHandler? PropertyChanged;

    public string Title { get; }

    public string Slug => _slug ??= Title.Replace(' ', '-');

    public string[] Words() => _words ??= Title.Split(' ');

    public string? Refusal() => _refusal;

    public Article Refuse(string reason)
    {
        _refusal ??= reason;
        PropertyChanged?.Invoke(this, new(null));
        return this;
    }

    public Article Used()
    {
        lock (_gate)
        {
            PropertyChanged += (_, _) => { };
            _cache[_length.Value] = $"{Slug}{Words()}{GetHashCode()}{_shout()}";
            return this;
        }
    }

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = Title.Length;
}

internal sealed class Remembered(string value)
{
    private readonly string _cached = value;

    public string Value => _cached;
}

internal sealed class Box<T>(T value)
{
    private string? _text;

    public override string ToString() => _text ??= $"{value}";
}

[InlineArray(2)]
internal struct Two
{
    private int _item;

    public static Two EndingIn(int last)
    {
        var two = default(Two);
        two[1] = last;
        return two;
    }
}
