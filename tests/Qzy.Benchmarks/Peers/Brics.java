import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Answers one problem a line: "LIMIT_MS;example|determinize;NODE;NODE;...". A node is an operation and some numbers, which name
 * earlier nodes; the last node is the whole. The answer is "sat|unsat|unknown NANOSECONDS". Reading the line is not timed.
 */
public final class Brics {
    private record Node(String operation, int[] numbers) {}

    public static void main(String[] args) throws IOException, InterruptedException {
        var input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            var fields = line.split(";");
            var nodes = Arrays.stream(fields).skip(2).map(Brics::parse).collect(Collectors.toList());
            System.out.println(answer(nodes, fields[1].equals("determinize"), Long.parseLong(fields[0])));
        }
    }

    private static Node parse(String text) {
        var words = text.split(" ");
        return new Node(words[0], Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray());
    }

    @SuppressWarnings({"deprecation", "removal"})
    private static String answer(List<Node> nodes, boolean determinize, long limit) throws InterruptedException {
        var answer = new String[] {"unknown " + limit * 1_000_000};
        var worker = new Thread(() -> {
            var started = System.nanoTime();
            var built = new ArrayList<Automaton>();
            for (var node : nodes)
                built.add(build(node, built));
            var whole = built.get(built.size() - 1);
            if (determinize)
                whole.determinize();
            var isEmpty = whole.getShortestExample(true) == null;
            var elapsed = System.nanoTime() - started;
            answer[0] = (isEmpty ? "unsat " : "sat ") + elapsed;
        });
        worker.setUncaughtExceptionHandler((thread, outOfMemoryOrStopped) -> {});
        worker.start();
        worker.join(limit);
        try {
            // The library cannot be interrupted, and a new JVM would be cold. From Java 20 on, only a new JVM is left.
            if (worker.isAlive())
                worker.stop();
            worker.join();
            return answer[0];
        } catch (UnsupportedOperationException cannotStop) {
            return answer[0] + " stuck";
        }
    }

    private static Automaton build(Node node, List<Automaton> built) {
        var numbers = node.numbers();
        return switch (node.operation()) {
            case "set" -> oneOf(numbers);
            case "repeat" -> numbers[2] == Integer.MAX_VALUE
                ? built.get(numbers[0]).repeat(numbers[1])
                : built.get(numbers[0]).repeat(numbers[1], numbers[2]);
            case "complement" -> built.get(numbers[0]).complement();
            case "sequence" -> Automaton.concatenate(pick(numbers, built));
            case "union" -> Automaton.union(pick(numbers, built));
            default -> pick(numbers, built).stream().reduce(Automaton::intersection).orElseThrow();
        };
    }

    private static List<Automaton> pick(int[] numbers, List<Automaton> built) {
        return Arrays.stream(numbers).mapToObj(built::get).collect(Collectors.toList());
    }

    /** Two states, where a union of ranges would have one for each range. */
    private static Automaton oneOf(int[] edges) {
        var automaton = new Automaton();
        var end = new State();
        end.setAccept(true);
        for (var i = 0; i < edges.length; i += 2)
            automaton.getInitialState().addTransition(new Transition((char) edges[i], (char) (edges[i + 1] - 1), end));
        return automaton;
    }
}
