using System.Numerics;

namespace StoryGen.Assertions;

/// <summary>Equality of values that have no parts.</summary>
internal static class Scalars
{
    public static bool Includes(object value) =>
        Members.IsScalar(value) || value is INamed or Unreadable or Regex or CultureInfo;

    public static bool AreSame(object expected, object actual) =>
        (expected, actual) switch
        {
            _ when IsNumber(expected) && IsNumber(actual) => SameNumber(expected, actual),
            (string left, string right) => Spaces.AsOnWindows(left) == Spaces.AsOnWindows(right),

            // Their own Equals leaves out the kind, the offset, the user and fragment, and changed formats.
            // An expected date that names no kind, as most written in tests do, asks for none.
            (DateTime left, DateTime right) => left == right
                && (left.Kind == right.Kind || left.Kind == DateTimeKind.Unspecified),
            (DateTimeOffset left, DateTimeOffset right) => left.EqualsExact(right),
            (Uri left, Uri right) => left == right
                && (!left.IsAbsoluteUri || (left.UserInfo, left.Fragment) == (right.UserInfo, right.Fragment)),
            (CultureInfo left, CultureInfo right) => left.Equals(right) && Formats(left).SequenceEqual(Formats(right)),
            (Regex left, Regex right) => left.ToString() == right.ToString() && left.Options == right.Options,
            _ => Includes(expected) && Includes(actual) && expected.Equals(actual),
        };

    private static bool IsNumber(object value) =>
        value is not Enum && Type.GetTypeCode(value.GetType()) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static bool SameNumber(object left, object right) =>
        (left, right) switch
        {
            (double or float, double or float) => ToDouble(left).Equals(ToDouble(right)),
            (double or float, _) => SameNumber(ToDouble(left), ToDecimal(right)),
            (_, double or float) => SameNumber(ToDouble(right), ToDecimal(left)),
            _ => ToDecimal(left) == ToDecimal(right),
        };

    // A cast either way rounds, and would make neighbours equal.
    private static bool SameNumber(double binary, decimal exact) =>
        double.IsInteger(binary)
            ? decimal.IsInteger(exact) && new BigInteger(binary) == new BigInteger(exact)
            : exact != 0
                && decimal.TryParse(
                    binary.ToString(CultureInfo.InvariantCulture),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var written
                )
                && written == exact;

    private static double ToDouble(object number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);

    private static decimal ToDecimal(object number) => Convert.ToDecimal(number, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Formats(CultureInfo culture) =>
        Members
            .Of(culture.NumberFormat)
            .Concat(Members.Of(culture.DateTimeFormat))
            .Where(member => member.Name is not (nameof(culture.IsReadOnly) or nameof(culture.Calendar)))
            .Select(member => ValueText.Of(member.Read()));
}
