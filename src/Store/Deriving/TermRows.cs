using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Store.Deriving;

/// <summary>Writes the rows behind the views of terms. They are derived data: <c>verify</c> rebuilds and compares them.</summary>
internal sealed class TermRows(Session session)
{
    public void WriteMemo(long id, Memo memo, bool replace)
    {
        if (replace)
        {
            foreach (
                var rows in new[]
                {
                    "adjustment_rows where",
                    "strike_rows where",
                    "series_rows where",
                    "component_rows where scope = 'memo' and",
                }
            )
            {
                session.Execute($"delete from {rows} memo_id = @id", new { id });
            }
        }

        foreach (var (step, a) in memo.Adjustments.Index())
        {
            session.Execute(
                """
                insert into adjustment_rows (memo_id, step, product, old_root, new_root, effective_date, multiplier, contract_multiplier, strike_divisor, strike_reduction,
                  settlement, accelerated_expiration, listed_series_only)
                values (@id, @step, @product, @Old, @New, @effective, @Multiplier, @ContractMultiplier, @StrikeDivisor, @StrikeReduction, @settlement, @accelerated, @some)
                """,
                a.Symbols.Select(s => new
                {
                    id,
                    step,
                    product = a.Product.Name(),
                    s.Old,
                    s.New,
                    effective = a.EffectiveDate?.Iso(),
                    a.Multiplier,
                    a.ContractMultiplier,
                    a.StrikeDivisor,
                    a.StrikeReduction,
                    settlement = a.Settlement?.Name(),
                    accelerated = a.AcceleratedExpiration?.Iso(),
                    some = a.Series.Count > 0 ? 1 : 0,
                })
            );
            session.Execute(
                "insert into strike_rows (memo_id, step, old_strike, new_strike) values (@id, @step, @Old, @New)",
                a.Strikes.Select(s => new
                {
                    id,
                    step,
                    s.Old,
                    s.New,
                })
            );
            session.Execute(
                "insert into series_rows (memo_id, step, call_put, expiration, strike) values (@id, @step, @right, @expiration, @Strike)",
                a.Series.Select(s => new
                {
                    id,
                    step,
                    right = s.Right.Name(),
                    expiration = s.Expiration.Iso(),
                    s.Strike,
                })
            );
            foreach (var root in a.Symbols.Select(s => s.New).Distinct())
            {
                WriteComponents("memo", id, a.Product, root, (a.EffectiveDate, null), a.Multiplier, a.Deliverables);
            }
        }
    }

    public void WritePeriods(long[] family, List<TermsPeriod> periods)
    {
        session.ExecuteEach("delete from component_rows where scope = 'period' and memo_id in @keys", family);
        foreach (var p in periods)
        {
            WriteComponents("period", p.Memos[^1].Id, p.Product, p.Root, (p.From, p.To), p.Multiplier, p.Deliverables);
        }
    }

    private void WriteComponents(
        string scope,
        long id,
        Product product,
        string? root,
        (DateOnly? From, DateOnly? To) valid,
        decimal? multiplier,
        IReadOnlyList<Deliverable> items
    ) =>
        session.Execute(
            """
            insert into component_rows (scope, memo_id, product, root, effective_date, valid_to, multiplier, place, kind, quantity, symbol, name, security_type, cusip, amount, allocation, delayed, note, currency, security_key, issuer_key)
            values (@scope, @id, @product, @root, @from, @to, @multiplier, @place, @kind, @Quantity, @Symbol, @Name, @type, @Cusip, @Amount, @Allocation, @delayed, @note, @Currency, @key, @issuer)
            """,
            items.Select(
                (d, place) =>
                    new
                    {
                        scope,
                        id,
                        product = product.Name(),
                        root,
                        from = valid.From?.Iso(),
                        to = valid.To?.Iso(),
                        multiplier,
                        place,
                        kind = d.Kind.Name(),
                        d.Quantity,
                        d.Symbol,
                        d.Name,
                        type = d.SecurityType?.Name(),
                        d.Cusip,
                        d.Amount,
                        d.Allocation,
                        delayed = d.Delayed ? 1 : 0,
                        d.Currency,
                        note = d.Note ?? d.Text,
                        key = d.Symbol is null ? null : Ticker.Key(d.Symbol),
                        issuer = SecurityGaps.IssuerKeyOf(d, root ?? ""),
                    }
            )
        );
}
