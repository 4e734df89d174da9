package org.regrasp.frontend.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.regrasp.backend.common.Typed;
import org.regrasp.backend.export.ExportKind;
import org.regrasp.frontend.bench.Figures;
import org.regrasp.frontend.bench.QueryCounter;
import org.regrasp.frontend.bench.ServerBench;
import org.regrasp.frontend.demo.DemoClock;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.Json;
import org.regrasp.signal.Keyword;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "bench", description = "Measures the server.", subcommands = BenchCommand.Server.class)
final class BenchCommand {
    @Command(
            name = "server",
            description =
                    "Fills a server of its own with a large simulated study, and measures pages, uploads and exports."
                            + " At full size that takes about half an hour and 6 GB of temporary files.")
    static final class Server implements Callable<Integer> {
        @Spec
        private CommandSpec spec;

        @Option(
                names = "--scale",
                description = "The study's size, 0.005 to 10. At 1, the default, it has 50 sites,"
                        + " 10,000 participants, 120,000 sessions and 2 million audit entries.")
        private double scale = 1;

        @Option(names = "--rounds", description = "How often each page is timed (default: 60).")
        private int rounds = 60;

        @Option(names = "--stations", description = "How many upload at once (default: 50).")
        private int stations = 50;

        @Option(names = "--trials", description = "The trials of each uploaded run, of 5 s each (default: 40).")
        private int trials = 40;

        @Option(
                names = "--exports",
                split = ",",
                paramLabel = "KIND",
                description = "The exports to take, or none (default: all).")
        private List<String> exports =
                Stream.of(ExportKind.values()).map(ExportKind::keyword).toList();

        @Option(names = "--json", description = "Print one JSON value.")
        private boolean json;

        @Override
        public Integer call() throws IOException, SQLException {
            Typed.within(scale, 0.005, 10, "--scale");
            Typed.within(rounds, 1, 10_000, "--rounds");
            Typed.within(stations, 1, 1000, "--stations");
            Typed.within(trials, 2, 1000, "--trials");
            ServerBench.Plan plan = new ServerBench.Plan(
                    Figures.Size.at(scale),
                    rounds,
                    stations,
                    trials,
                    exports.stream()
                            .filter(kind -> !kind.equals("none"))
                            .map(kind -> Keyword.parse(ExportKind.class, kind))
                            .toList());
            // Run as root, PostgreSQL may be another user, who must be able to reach its folder.
            Path data = Files.createDirectory(
                    Path.of(System.getProperty("java.io.tmpdir"), "regrasp-bench-" + UUID.randomUUID()));
            long began = System.nanoTime();
            try (RunningServer server = new RunningServer(data, "127.0.0.1", 0)) {
                server.closeFirst(() -> DurableFiles.deleteTree(data));
                // The copied runs have no recordings of their own, and the check would report each.
                server.set("regrasp.storage-check-hours", 0);
                server.start(Map.of(), new DemoClock(), new QueryCounter());
                Figures figures = new ServerBench(
                                server.context(),
                                server.url(),
                                plan,
                                DurableFiles.privateFolder(data.resolve("stations")),
                                step -> spec.commandLine()
                                        .getErr()
                                        .println(Duration.ofNanos(System.nanoTime() - began)
                                                        .toSeconds() + " s: " + step))
                        .run();
                spec.commandLine().getOut().println(json ? Json.write(figures) : figures.table());
                return figures.uploads().succeeded() == stations ? 0 : 1;
            }
        }
    }
}
