namespace Qzy.Analyzers.Tables;

/// <summary>What code does besides computing values, from least to most.</summary>
internal enum Effects
{
    None,

    /// <summary>It sets variables to constants, so doing it twice is like doing it once.</summary>
    Repeatable,

    Any,
}

/// <summary>What one iteration may change for those after it.</summary>
internal sealed class Changes
{
    public HashSet<ISymbol> Variables { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Fields, elements, and the variables that other code can assign.</summary>
    public bool Memory { get; set; }

    public void Add(Changes other)
    {
        Variables.UnionWith(other.Variables);
        Memory |= other.Memory;
    }
}

/// <summary>All that may happen in one iteration of a loop over a table.</summary>
internal sealed class IterationOutcome
{
    /// <summary>The first search with a regex or a text of the row.</summary>
    public LoopTest? Test { get; set; }

    /// <summary>Whether that search has the same input in every iteration.</summary>
    public bool HasFixedInput { get; set; }

    /// <summary>Whether the loop may go on to the next row.</summary>
    public bool MayGoOn { get; set; }

    /// <summary>Whether the loop may end here, by a jump, a result or an exception.</summary>
    public bool MayLeave { get; set; }

    /// <summary>Whether the loop's counter may have moved on.</summary>
    public bool HasStepped { get; set; }

    /// <summary>Whether it may go on to any row but the next, or use another than its own.</summary>
    public bool LosesItsPlace { get; set; }

    public Effects Effects { get; private set; }
    public Changes Changes { get; } = new();

    /// <summary>Whether it went by which groups take part, and so holds for one pattern only.</summary>
    public bool AsksForGroups { get; set; }

    /// <summary>Whether it took a branch that the match does not decide.</summary>
    public bool HasOpenBranch { get; set; }

    /// <summary>Whether the row may decide such a branch.</summary>
    public bool BranchesOnRow { get; set; }

    /// <summary>Whether something of the row gets out of the iteration: into a result, a variable or a call.</summary>
    public bool PassesRowOn { get; set; }

    /// <summary>Whether it leaves something behind that may tell how many iterations there were.</summary>
    public bool CountsIterations { get; set; }

    /// <summary>Whether it reads something that an earlier iteration may have changed.</summary>
    public bool ReadsEarlierChanges { get; set; }

    /// <summary>Whether a lambda or a helper in it may throw on purpose.</summary>
    public bool MayThrow { get; set; }

    /// <summary>Whether what it does may differ from row to row.</summary>
    public bool DependsOnRow
    {
        get
        {
            var rowChoosesWay = BranchesOnRow || AsksForGroups;
            var wayShows = MayLeave || Effects != Effects.None;
            return PassesRowOn || (rowChoosesWay && wayShows);
        }
    }

    public void AddEffects(Effects effects)
    {
        if (effects > Effects)
            Effects = effects;
    }
}
