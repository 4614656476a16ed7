using System.Text.Json;
using System.Text.Json.Serialization;

namespace MemoPipeline.Terms.Checks;

internal enum DoubtCategory
{
    /// <summary>What the memo says. Another copy's silence never clears it.</summary>
    Text,

    /// <summary>This copy's damage. A whole copy of the same terms clears it.</summary>
    Copy,

    /// <summary>The memo's place among the others. No reading raises or clears it.</summary>
    Filing,
}

/// <summary>Every kind of check. <see cref="Code"/> is its name in JSON and SQL, and never changes once released.</summary>
[JsonConverter(typeof(DoubtKindConverter))]
internal sealed class DoubtKind
{
    private static readonly OrderedDictionary<string, DoubtKind> ByCode = [];

    // Two statements of the memo disagree, or a value is impossible.
    public static readonly DoubtKind CusipCheckDigit = OfText("cusip_check_digit", "A CUSIP fails its check digit");
    public static readonly DoubtKind AllocationSum = OfText("allocation_sum", "The settlement allocations do not add up to 100%");
    public static readonly DoubtKind Arithmetic = OfText("arithmetic", "A printed sum or example does not compute");
    public static readonly DoubtKind FormulaMismatch = OfText("formula_mismatch", "The pricing formula is not the deliverable");
    public static readonly DoubtKind RatioMismatch = OfText(
        "ratio_mismatch",
        "The ratio or cash per share does not give the deliverable"
    );
    public static readonly DoubtKind StrikeMismatch = OfText(
        "strike_mismatch",
        "The strike table does not follow from the divisor or reduction"
    );
    public static readonly DoubtKind StrikeAmount = OfText("strike_amount", "The total strike amount would change");
    public static readonly DoubtKind SubjectMismatch = OfText("subject_mismatch", "The subject and the terms differ");
    public static readonly DoubtKind Restated = OfText("restated", "Two statements of one term differ");
    public static readonly DoubtKind DateMismatch = OfText("date_mismatch", "The ex-date is not the effective date");
    public static readonly DoubtKind ProductMismatch = OfText("product_mismatch", "Options and futures are adjusted differently");
    public static readonly DoubtKind DateOrder = OfText("date_order", "The dates are in an impossible order");
    public static readonly DoubtKind RootMismatch = OfText("root_mismatch", "A root has an impossible shape");
    public static readonly DoubtKind Fraction = OfText("fraction", "Whole shares are fractional, or a fraction is whole");
    public static readonly DoubtKind RepeatedSecurity = OfText("repeated_security", "A security is listed twice");
    public static readonly DoubtKind Malformed = OfText("malformed", "A value cannot be stored");

    // The terms are not what the event usually gives. OCC decides case by case, so they may be right.
    public static readonly DoubtKind UnusualTerms = OfText("unusual_terms", "The terms are unusual for this event");
    public static readonly DoubtKind UnusualStrike = OfText("unusual_strike", "A strike is not one that exchanges list");
    public static readonly DoubtKind OldDeliverable = OfText("old_deliverable", "Part of the old deliverable is unaccounted for");
    public static readonly DoubtKind Undetermined = OfText("undetermined", "Part of the deliverable is not yet definite");
    public static readonly DoubtKind UnknownEvent = OfText("unknown_event", "The event cannot be told");
    public static readonly DoubtKind Currency = OfText("currency", "An amount is not in US dollars");

    // Something in the document is not understood.
    public static readonly DoubtKind LeftOver = OfText("left_over", "Text or a figure went into no field, or its wording is new");
    public static readonly DoubtKind Condition = OfText("condition", "The text sets a condition, deducts, adds or corrects");
    public static readonly DoubtKind Cancelled = OfText(
        "cancelled",
        "The memo calls its event off, or postpones it without a date"
    );
    public static readonly DoubtKind UnreadInk = OfText(
        "unread_ink",
        "Something that could show, hide or change text was not understood"
    );
    public static readonly DoubtKind MailNote = OfText(
        "mail_note",
        "The e-mail that it came in has words that are not understood, or a part that was not read"
    );

    // This copy is damaged or hard to read.
    public static readonly DoubtKind CutShort = OfCopy("cut_short", "The text ends before the closing matter");
    public static readonly DoubtKind Missing = OfCopy("missing", "Something that the event needs is absent");
    public static readonly DoubtKind NotOcc = OfCopy("not_occ", "The text lacks OCC's header or name");
    public static readonly DoubtKind UnknownSender = OfCopy(
        "unknown_sender",
        "It was mailed by someone who is not a listed sender"
    );
    public static readonly DoubtKind ListNumbering = OfCopy("list_numbering", "The components' numbers have a gap");
    public static readonly DoubtKind UnknownLabel = OfCopy("unknown_label", "A label's spelling is new");
    public static readonly DoubtKind UnreadValue = OfCopy("unread_value", "A label or date has no readable value");
    public static readonly DoubtKind DisplacedValue = OfCopy("displaced_value", "A value was found away from its label");
    public static readonly DoubtKind LabelsApart = OfCopy("labels_apart", "Labels and values were paired by order");
    public static readonly DoubtKind SpacesLost = OfCopy("spaces_lost", "The text had lost its spaces");
    public static readonly DoubtKind Scanned = OfCopy("scanned", "The text was read from a picture");
    public static readonly DoubtKind Uncorroborated = OfCopy("uncorroborated", "Nothing bears a value out");
    public static readonly DoubtKind LowConfidence = OfCopy("low_confidence", "The model is unsure of a value");

    // The memo is at odds with others on file, or someone sent it back.
    public static readonly DoubtKind NewVersion = OfFiling("new_version", "Another text is on file under this number");
    public static readonly DoubtKind NumberTaken = OfFiling("number_taken", "The number typed belongs to another memo");
    public static readonly DoubtKind NumberMismatch = OfFiling(
        "number_mismatch",
        "The document was fetched under another number"
    );
    public static readonly DoubtKind ListingMismatch = OfFiling("listing_mismatch", "OCC's listing differs");
    public static readonly DoubtKind AmbiguousLink = OfFiling(
        "ambiguous_link",
        "It may revise an earlier memo, or be a separate event"
    );
    public static readonly DoubtKind ChainMismatch = OfFiling("chain_mismatch", "Its old deliverable is not the one on file");
    public static readonly DoubtKind Reprocessed = OfFiling("reprocessed", "It is now read differently");
    public static readonly DoubtKind Reopened = OfFiling("reopened", "A colleague sent it back, or held it back");
    public static readonly DoubtKind Overruled = OfFiling(
        "overruled",
        "An analyst corrected or rejected this in an earlier memo"
    );
    public static readonly DoubtKind HeldUpload = OfFiling(
        "held_upload",
        "It was uploaded, and would change what was decided before"
    );
    public static readonly DoubtKind SecondApproval = OfFiling("second_approval", "A change awaits a second person");

    private DoubtKind(string code, DoubtCategory about, string meaning)
    {
        (Code, About, Meaning) = (code, about, meaning);
        ByCode.Add(code, this);
    }

    public static IEnumerable<DoubtKind> All => ByCode.Values;

    public string Code { get; }
    public DoubtCategory About { get; }
    public string Meaning { get; }

    public static DoubtKind Parse(string code) => ByCode[code];

    public override string ToString() => Code;

    private static DoubtKind OfText(string code, string meaning) => new(code, DoubtCategory.Text, meaning);

    private static DoubtKind OfCopy(string code, string meaning) => new(code, DoubtCategory.Copy, meaning);

    private static DoubtKind OfFiling(string code, string meaning) => new(code, DoubtCategory.Filing, meaning);

    private sealed class DoubtKindConverter : JsonConverter<DoubtKind>
    {
        public override DoubtKind Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            ByCode.GetValueOrDefault(reader.GetString() ?? "") ?? throw new JsonException("The kind of doubt is unknown.");

        public override void Write(Utf8JsonWriter writer, DoubtKind value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Code);
    }
}
