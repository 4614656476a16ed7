namespace MemoPipeline.Holdings.Positions;

/// <summary>Reads the day on which a row was opened, or notes a date in it that is after the day held.</summary>
/// <param name="opened">The column that gives the day on which each position was opened.</param>
internal sealed class RowDates(ContractFinder finder, DateOnly held, string? opened)
{
    public HeldRow Read(HeldRow position, ColumnLayout layout)
    {
        var column = opened is null ? -1 : position.Section.ColumnNamed(opened);
        var cell = position.Row[column];
        if (position.Fault is not null || NumberReader.IsEmpty(cell))
        {
            return LaterDayOf(position, layout) is { } dated ? position with { Dated = dated } : position;
        }

        var days = finder.DatesIn(cell).ConvertAll(date => date.Value);
        if (days.Count == 0)
        {
            return position.Doubting($"\"{cell}\" is not a date, so the position was taken to be open on {held.Iso()}");
        }

        // Either reading will do if both are before the first day.
        return days.Count == 1 || days.Max() <= held
            ? position with
            {
                Opened = days[0],
            }
            : position with
            {
                Fault = $"\"{cell}\" may have the month or the day first; write it like 2021-09-10",
                IsUnclear = true,
            };
    }

    public HeldRow WithMaturity(HeldRow future, ColumnLayout layout)
    {
        var cell = layout.Contract.ExpirationIn(future.Row);
        if (finder.DatesIn(cell) is [var only])
        {
            return future with { Maturity = only.Value };
        }

        return future.Doubting(
            NumberReader.IsEmpty(cell) ? null : $"\"{cell}\" is not one day, so the future was taken to be open"
        );
    }

    /// <summary>Whatever its heading, such a date may be that of a trade which an adjustment went before.</summary>
    private LaterDay? LaterDayOf(HeldRow position, ColumnLayout layout)
    {
        LaterDay? latest = null;
        foreach (var column in layout.Others.Dates)
        {
            var cell = position.Row[column];
            if (!finder.AllDatesIn(cell).Exists(date => date.Value > held))
            {
                continue;
            }

            var day = finder.DatesIn(cell).Max(date => date.Value);
            if (day > held && !(day <= latest?.Day))
            {
                latest = new LaterDay(day, position.Section.NameOf(column), position.Section.RoleAt(column) == ColumnRole.AsOf);
            }
        }

        return latest;
    }
}
