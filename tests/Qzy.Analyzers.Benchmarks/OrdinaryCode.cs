namespace Qzy.Analyzers.Benchmarks;

/// <summary>
/// Methods as a business application has them, with no fault. Two of the eleven usual kinds test a string. One method in 36 has a regex
/// of its own, which is about as often as in public code.
/// </summary>
internal static class OrdinaryCode
{
    private const int MethodsPerClass = 20, MethodsPerRegex = 36;

    private const string WithRegex = """
        Order Parse#(string line)
        {
            var match = Regex.Match(line, @"\Aorder#:([0-9]{1,6})\z");
            return match.Success ? new Order { Id = int.Parse(match.Groups[1].Value) } : null;
        }
        """;

    private static readonly string[] Kinds =
    [
        """
        decimal Total#(List<Order> orders, Customer customer)
        {
            decimal sum = 0;
            foreach (var order in orders)
            {
                if (order is null || order.Count <= 0) continue;
                sum += order.Count > # ? order.Price * 0.9m : order.Price;
            }
            return customer != null && customer.IsPremium ? sum * 0.95m : sum;
        }
        """,
        """
        Order Find#(int id)
        {
            if (id < 0) throw new ArgumentOutOfRangeException(nameof(id));
            if (cache.TryGetValue(id, out var known)) return known;
            var order = new Order { Id = id, Count = # };
            cache[id] = order;
            return order;
        }
        """,
        """
        List<string> Names#(IEnumerable<Customer> customers, int least) =>
            customers.Where(one => one.Orders.Count > least + #).OrderBy(one => one.Name).Select(one => one.Name).ToList();
        """,
        """
        string Describe#(Order order, Customer customer)
        {
            var text = new StringBuilder($"Order {order.Id}");
            if (customer != null) text.Append(" for " + customer.Name);
            for (var i = 0; i < order.Count && i < #; i++) text.Append('.');
            return text.ToString();
        }
        """,
        """
        async Task<int> Load#(Stream stream, CancellationToken token)
        {
            var (buffer, total) = (new byte[256 + #], 0);
            try
            {
                int read;
                while ((read = await stream.ReadAsync(buffer, token)) > 0) total += read;
            }
            catch (IOException failure) { Console.Error.WriteLine(failure.Message); return -1; }
            return total;
        }
        """,
        """
        int Rate#(Order order, int days) => order switch
        {
            null => 0,
            { Count: > # } when days < 3 => 1,
            { Price: > 100 } => days > 7 ? 2 : 3,
            _ => 4,
        };
        """,
        """
        void Move#(Customer from, Customer to)
        {
            ArgumentNullException.ThrowIfNull(from);
            if (to is null || from == to) return;
            lock (cache) { to.Orders.AddRange(from.Orders.Take(#)); from.Orders.Clear(); }
        }
        """,
        """
        int Largest#(int[] values)
        {
            var (best, run) = (int.MinValue, 0);
            for (var i = 0; i < values.Length; i++)
            {
                run = run < 0 ? values[i] : run + values[i];
                if (run > best && i != #) best = run;
            }
            return best;
        }
        """,
        """
        Customer Copy#(Customer old, string name) =>
            new() { Name = name ?? old?.Name ?? "guest #", IsPremium = old?.IsPremium == true };
        """,
        """
        bool Rename#(Customer customer, string name)
        {
            if (string.IsNullOrWhiteSpace(name) || name.Length > 100 + #) return false;
            customer.Name = name.Trim();
            return true;
        }
        """,
        """
        int Run#(string command, Order order)
        {
            if (command == "add#") return ++order.Count;
            if (command.StartsWith("drop", StringComparison.Ordinal) && order.Count > 0) return --order.Count;
            return 0;
        }
        """,
    ];

    public static string Methods(int count)
    {
        var methods = Enumerable.Range(1, count)
            .Select(i => (i % MethodsPerRegex == 0 ? WithRegex : Kinds[i % Kinds.Length]).Replace("#", $"{i}", StringComparison.Ordinal));
        var classes = methods.Chunk(MethodsPerClass).Select((some, i) =>
            $"class Service{i}\n{{\nreadonly Dictionary<int, Order> cache = [];\n{string.Join('\n', some)}\n}}");
        return $$"""
            using System; using System.Collections.Generic; using System.IO; using System.Linq; using System.Text;
            using System.Text.RegularExpressions; using System.Threading; using System.Threading.Tasks;
            class Order { public int Id { get; init; } public int Count { get; set; } public decimal Price { get; set; } }
            class Customer { public string Name { get; set; } public bool IsPremium { get; init; } public List<Order> Orders = []; }
            {{string.Join('\n', classes)}}
            """;
    }
}
