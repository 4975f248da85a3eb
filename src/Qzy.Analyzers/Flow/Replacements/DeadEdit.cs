using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Replacements;

/// <summary>A replacement that never applies, and why. Just one of the three causes is set.</summary>
/// <param name="Edit">The replacement.</param>
/// <param name="Sought">A text that it would replace.</param>
internal sealed record DeadEdit(Edit Edit, string Sought)
{
    /// <summary>What earlier replacements have taken out, and without which it finds nothing.</summary>
    public List<Gone> Gone { get; init; } = [];

    /// <summary>The string, or one that it is made from, whose making leaves nothing for it.</summary>
    public Value? Origin { get; init; }

    /// <summary>The guards that leave nothing for it.</summary>
    public Conflict? Guards { get; init; }

    /// <summary>The earlier replacement that is just the same, if there is one.</summary>
    public Edit? Repeated { get; init; }

    /// <summary>What the earlier steps make of <see cref="Sought"/>. Null if that is not known, or if they do not change it.</summary>
    public string? Becomes { get; init; }

    /// <summary>Whether the other steps give the result that it was to give.</summary>
    public bool IsHarmless { get; init; }
}
