namespace MemoPipeline.Extract.Reading;

/// <summary>Follows the cells of a table's row. A cell that is merged into its neighbour does not show its own text.</summary>
internal sealed class RtfRow
{
    private readonly HashSet<int> merged = [];
    private int described;
    private int current;
    private bool isInTable;

    public bool IsInMergedCell => isInTable && merged.Contains(current);

    public void Follow(string word)
    {
        switch (word)
        {
            case "pard":
                isInTable = false;
                break;
            case "intbl":
                isInTable = true;
                break;
            case "trowd":
                merged.Clear();
                described = 0;
                break;
            case "clmrg" or "clvmrg":
                merged.Add(described);
                break;
            case "cellx":
                described++;
                break;
            case "cell":
                current++;
                break;
            case "row":
                current = 0;
                break;
        }
    }
}
