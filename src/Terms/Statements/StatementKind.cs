namespace MemoPipeline.Terms.Statements;

/// <summary>What a statement says, beyond what its slots do. The first column of <c>corpus/statements/statements.tsv</c>.</summary>
internal enum StatementKind
{
    /// <summary>Nothing: the words join or qualify other statements.</summary>
    Joins,

    /// <summary>Nothing more: a remark that holds wherever its slots do.</summary>
    Routine,

    /// <summary>Something that is true of no adjustment, such as that call exercisers deliver.</summary>
    Never,

    /// <summary>Something that no field holds, such as how many shares an ADS stands for. It is kept as printed.</summary>
    Fact,

    // On the terms that the slots name. See ChangeStatements.
    Changes,
    Rises,
    Falls,
    Is,
    Extends,
    Becomes,

    // On what is delivered or received. See ComponentStatements.
    Delivers,
    Includes,
    Converts,
    Distributes,
    Receives,
    Pays,
    ThroughNscc,
    Delayed,
    Identifies,
    TradesAs,
    Expires,

    // On the memo as a whole. See MemoStatements.
    CashOnly,
    Threshold,
    HasCash,
    CashInLieuPending,
    FractionsPaid,
    FractionsRounded,
    FixesCash,
    BrokerToBroker,
    Allocated,
    Priced,
    EstimatesPrice,
    Anticipated,
    Worthless,
    AlreadyAdjusted,
    SomeSeries,
    SeriesAre,
    SeriesCount,
    TakenOver,
    Consolidates,
    Renamed,
    Charged,
}
