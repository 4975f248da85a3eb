using System.Globalization;
using System.Text;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Diffing;

/// <summary>Reads a git repository. It keeps to the plumbing commands, since even <c>git diff</c> may write the index.</summary>
internal sealed class GitRepository
{
    private const string HowToDeepen = "Run 'git fetch --unshallow', or give actions/checkout 'fetch-depth: 0'.";

    private readonly string top;

    private GitRepository(string top, string folder) => (this.top, Folder) = (top, folder);

    /// <summary>The folder that it was opened from, as git names it: without links.</summary>
    public string Folder { get; }

    private bool IsShallow => Run("rev-parse", "--is-shallow-repository").Text == "true";

    /// <exception cref="InputException">The folder is in no working tree.</exception>
    public static GitRepository Around(string folder)
    {
        var found = Git.Run(folder, ["rev-parse", "--show-toplevel"]);
        if (found.Error.Contains("not a git repository", StringComparison.Ordinal))
            throw new InputException($"'{folder}' is not in a git repository. To check all of its code, use 'qzy scan'.");

        var top = Path.GetFullPath(found.OrThrow().Text);
        var prefix = Git.Run(folder, ["rev-parse", "--show-prefix"]).OrThrow().Text;
        return new GitRepository(top, Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(top, prefix))));
    }

    /// <summary>The commit at which HEAD has branched from this branch, tag or commit.</summary>
    /// <exception cref="InputException">There is none, or this clone lacks it.</exception>
    public string MergeBaseWith(string name)
    {
        var commit = Run("rev-parse", "--verify", "--quiet", "--end-of-options", $"{name}^{{commit}}");
        if (!commit.HasSucceeded)
            throw new InputException($"unknown base '{name}': {WhyUnknown(name)}");

        var mergeBase = Run("merge-base", commit.Text, "HEAD");
        if (mergeBase.HasSucceeded)
            return mergeBase.Text;
        throw new InputException(IsShallow
            ? $"this shallow clone does not reach back to where HEAD has branched from '{name}'. {HowToDeepen}"
            : $"HEAD and '{name}' have no commit in common.");
    }

    /// <summary>How the working tree differs from a commit, with the files that are not yet added.</summary>
    public FileChanges ChangesSince(string commit)
    {
        var earlier = new Dictionary<string, byte[]?>(Paths.Comparer);
        foreach (var path in Run("ls-files", "-z", "--others", "--exclude-standard").OrThrow().Fields.Where(FileChanges.Matters))
            earlier[FullPath(path)] = null;

        var entries = Run("diff-index", "-z", "--raw", "--no-renames", "--ignore-submodules=untracked", commit, "--").OrThrow().Fields
            .Chunk(2)
            .Select(fields => Entry.Parse(fields[0], FullPath(fields[1])))
            .ToList();
        var files = entries.FindAll(entry => FileChanges.Matters(entry.Path));
        foreach (var added in files.Where(entry => entry.IsAdded))
            earlier[added.Path] = null;

        var existed = files.FindAll(entry => entry.WasFile);
        foreach (var (entry, content) in existed.Zip(ReadBlobs(existed.ConvertAll(entry => entry.OldId))))
            earlier[entry.Path] = content;
        return new FileChanges(earlier) { Submodules = [.. entries.Where(entry => entry.IsSubmodule).Select(entry => entry.Path)] };
    }

    private string WhyUnknown(string name)
    {
        if (Run("rev-parse", "--verify", "--quiet", "--end-of-options", $"origin/{name}").HasSucceeded)
            return $"did you mean 'origin/{name}'?";
        return IsShallow
            ? $"this shallow clone does not have it. Fetch that branch too. {HowToDeepen}"
            : "it is no branch, tag or commit of this repository.";
    }

    private IEnumerable<byte[]> ReadBlobs(List<string> ids)
    {
        // For each, git writes "ID blob SIZE", a line end, the content and another line end.
        var output = Git.Run(top, ["cat-file", "--batch"], string.Concat(ids.Select(id => id + "\n"))).OrThrow().Output;
        for (var at = 0; at < output.Length;)
        {
            var start = Array.IndexOf(output, (byte)'\n', at) + 1;
            if (Encoding.ASCII.GetString(output, at, start - at).Split(' ') is not [_, "blob", var size])
                throw new InputException("this clone lacks some files of the base. Run 'git fetch --refetch'.");
            var end = start + int.Parse(size, CultureInfo.InvariantCulture);
            yield return output[start..end];
            at = end + 1;
        }
    }

    private string FullPath(string path) => Path.GetFullPath(Path.Combine(top, path));

    private Git Run(params string[] arguments) => Git.Run(top, arguments);

    /// <summary>A path that may have changed. Git's modes tell a file from a link, a submodule and nothing.</summary>
    private sealed record Entry(string Path, string OldMode, string NewMode, string OldId)
    {
        public bool IsAdded => OldMode == "000000";

        public bool WasFile => OldMode.StartsWith("100", StringComparison.Ordinal);

        public bool IsSubmodule => NewMode == "160000";

        /// <summary>It reads ":OLD-MODE NEW-MODE OLD-ID NEW-ID STATUS".</summary>
        public static Entry Parse(string line, string path)
        {
            var words = line.TrimStart(':').Split(' ');
            return new Entry(path, words[0], words[1], words[2]);
        }
    }
}
