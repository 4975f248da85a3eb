using Qzy.Automata;

namespace Qzy.Sat;

/// <summary>The variables still to decide, as a heap with the most active on top: those in recent conflicts come first (VSIDS).</summary>
internal sealed class VariableOrder
{
    private const double Decay = 0.95;
    private const double Huge = 1e100;

    private readonly IntList heap = new();

    // By variable: its index in the heap plus one, or 0 if it is not there.
    private readonly IntList places = new();
    private double[] activities = new double[16];
    private double increment = 1;

    public bool IsEmpty => heap.Count == 0;

    public void AddVariable()
    {
        if (places.Count == activities.Length)
            Array.Resize(ref activities, 2 * activities.Length);
        places.Add(0);
    }

    public void Clear()
    {
        while (heap.Count > 0)
            places[heap.Pop()] = 0;
    }

    public void Insert(int variable)
    {
        if (places[variable] != 0)
            return;
        heap.Add(variable);
        Raise(variable, heap.Count - 1);
    }

    public int RemoveMostActive()
    {
        int top = heap[0], last = heap.Pop();
        places[top] = 0;
        if (heap.Count > 0)
            Lower(last, 0);
        return top;
    }

    public void Bump(int variable)
    {
        if ((activities[variable] += increment) > Huge)
        {
            for (var i = 0; i < places.Count; i++)
                activities[i] /= Huge;
            increment /= Huge;
        }
        if (places[variable] != 0)
            Raise(variable, places[variable] - 1);
    }

    /// <summary>Makes all earlier bumps count for less than those to come.</summary>
    public void Age() => increment /= Decay;

    private void Raise(int variable, int at)
    {
        for (; at > 0 && activities[heap[(at - 1) / 2]] < activities[variable]; at = (at - 1) / 2)
            Put(heap[(at - 1) / 2], at);
        Put(variable, at);
    }

    private void Lower(int variable, int at)
    {
        for (var child = (2 * at) + 1; child < heap.Count; at = child, child = (2 * at) + 1)
        {
            if (child + 1 < heap.Count && activities[heap[child + 1]] > activities[heap[child]])
                child++;
            if (activities[heap[child]] <= activities[variable])
                break;
            Put(heap[child], at);
        }
        Put(variable, at);
    }

    private void Put(int variable, int at)
    {
        heap[at] = variable;
        places[variable] = at + 1;
    }
}
