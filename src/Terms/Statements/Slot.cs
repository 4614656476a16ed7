namespace MemoPipeline.Terms.Statements;

/// <summary>The part that some words play in a statement. In a pattern, it follows a colon: <c>{date}:record</c>.</summary>
internal enum Slot
{
    /// <summary>Each of these turns the statement into its opposite.</summary>
    Not,

    // The terms that it is about.
    Symbol,
    Strikes,
    Divisor,
    Contracts,
    Multiplier,
    Deliverable,
    Shares,
    Expiration,
    Cusip,
    Ticker,

    /// <summary>"All other terms", beside one that is named.</summary>
    Others,

    // The contracts that it is limited to.
    Options,
    Futures,
    Root,

    // Each of these must be what the slot says, whatever the statement. See SlotStatements.
    OldRoot,
    NewRoot,
    Underlying,
    Delivered,

    /// <summary>A party other than the issuer.</summary>
    Other,

    /// <summary>The security is newly issued.</summary>
    Issued,

    /// <summary>A security of which a fraction may be left over.</summary>
    Fractional,

    Event,
    Record,
    Payable,
    Ex,
    Effective,
    NewExpiration,

    /// <summary>The day at whose close the event happens, so the last before the effective date.</summary>
    Eve,

    /// <summary>The day on which the event is completed: the effective date, or shortly before.</summary>
    Completed,

    /// <summary>No later than the memo.</summary>
    Past,

    /// <summary>Within a few months of the effective date.</summary>
    Near,

    // The figures and components that the kind of statement compares.
    From,
    To,
    By,
    Factor,
    Per,
    Item,
    Total,
    Value,
}
