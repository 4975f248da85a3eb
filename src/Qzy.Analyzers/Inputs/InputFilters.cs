using Qzy.Backtracking;

namespace Qzy.Analyzers.Inputs;

/// <summary>Puts filters together.</summary>
internal static class InputFilters
{
    /// <summary>For a regex that searches only texts which its author has written.</summary>
    public static readonly IInputFilter Nothing = new Union([]);

    /// <summary>Admits what any of them does.</summary>
    public static IInputFilter AnyOf(IEnumerable<IInputFilter> filters) =>
        filters.Where(filter => filter != Nothing).ToList() is [_, ..] open ? new Union(open) : Nothing;

    /// <summary>Admits what all of them do.</summary>
    public static IInputFilter AllOf(List<IInputFilter> filters) => filters.Contains(Nothing) ? Nothing : new Intersection(filters);

    private sealed class Union(List<IInputFilter> filters) : IInputFilter
    {
        public bool Admits(string input) => filters.Exists(filter => filter.Admits(input));

        public string? Find(Language language) =>
            filters.Select(filter => filter.Find(language)).FirstOrDefault(found => found is not null);
    }

    private sealed class Intersection(List<IInputFilter> filters) : IInputFilter
    {
        public bool Admits(string input) => filters.TrueForAll(filter => filter.Admits(input));

        /// <summary>Each is asked alone, so a string that takes the knowledge of two is not found.</summary>
        public string? Find(Language language) =>
            filters.Select(filter => filter.Find(language)).FirstOrDefault(found => found is not null && Admits(found));
    }
}
