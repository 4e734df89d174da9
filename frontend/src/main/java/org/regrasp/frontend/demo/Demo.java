package org.regrasp.frontend.demo;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.account.Credentials;
import org.regrasp.backend.station.Stations;
import org.regrasp.backend.therapy.Sessions;
import org.regrasp.backend.therapy.Verdict;
import org.regrasp.db.EmbeddedPostgres;
import org.regrasp.frontend.ui.ServerNotice;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.DurableFiles;
import org.regrasp.signal.Json;
import org.springframework.context.ApplicationContext;

/** Fills a running server with the simulated study, once, and opens a station's console. */
public final class Demo implements Closeable {
    private static final String LOADING = "demo-loading";
    private static final String ACCOUNTS = "demo-accounts.json";
    private static final Duration LONGEST_ANALYSIS = Duration.ofMinutes(10);

    private final Path data;
    private final String server;
    private final DemoStudy study;
    private final DemoAgents agents;
    private final Instant now = Instant.now();

    public Demo(ApplicationContext services, Path data, String server, String stationProgram) throws IOException {
        this.data = data;
        this.server = server;
        study = new DemoStudy(services);
        agents = new DemoAgents(stationProgram, data.resolve("stations"));
    }

    /** Refuses a folder that holds anything but a demo, and empties one whose loading was cut short. */
    public static void prepare(Path data) throws IOException {
        if (Files.exists(data.resolve(LOADING))) {
            if (Files.exists(data.resolve("database"))) {
                // Starting it proves that no other demo is loading here, and stops a server that was left behind.
                EmbeddedPostgres.start(data.resolve("database")).close();
            }
            for (String part :
                    List.of("database", "recordings", "uploads", "stations", "checkpoints.jsonl", ACCOUNTS)) {
                DurableFiles.deleteTree(data.resolve(part));
            }
        } else if (!Files.exists(data.resolve(ACCOUNTS))) {
            BadInputException.require(
                    DurableFiles.list(data).isEmpty(),
                    data + " holds files that are not a demo's. Choose an empty folder with --data.");
            Files.createFile(Files.createDirectories(data).resolve(LOADING));
        }
    }

    /** Quick: once this returns, everyone can sign in. */
    public List<DemoAccount> accounts() throws IOException {
        Path file = data.resolve(ACCOUNTS);
        if (!Files.exists(file)) {
            study.service(ServerNotice.class).set("The demo is loading.");
            DemoClock.at(now.minus(Duration.ofDays(65)), study::setUp);
            DurableFiles.write(file, Json.writeIndented(study.issueAccounts()));
        }
        return List.of(Json.read(Files.readString(file), DemoAccount[].class, file.toString()));
    }

    public void load(Consumer<String> progress) throws IOException {
        if (!Files.exists(data.resolve(LOADING))) {
            return;
        }
        ServerNotice notice = study.service(ServerNotice.class);
        DemoRecords records = new DemoRecords(study, now);
        DemoPerson.ALL.forEach(records::enrol);
        long planned = DemoPerson.ALL.stream()
                .mapToLong(person -> person.sessionDays().count())
                .sum();
        AtomicInteger done = new AtomicInteger();
        Runnable onSession = () -> {
            int count = done.incrementAndGet();
            notice.set("The demo is loading: " + count + " of " + planned + " simulated sessions have arrived.");
            if (count % 10 == 0 || count == planned) {
                progress.accept(count + " of " + planned + " simulated sessions");
            }
        };
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            // Sham feedback is matched to the real arm's accuracy so far, so one real course must come first.
            DemoPerson first = DemoPerson.ALL.getFirst();
            Future<?> firstCourse = threads.submit(() -> {
                for (DemoSite site : DemoSite.values()) {
                    pair(site, study.user(Role.COORDINATOR));
                }
                agents.simulate(first.site(), List.of(first), now, onSession);
                return first;
            });
            DemoPerson.ALL.forEach(records::assess);
            new DemoSignatures(study, now).signAndLock();
            records.screenOthers();
            firstCourse.get();
            awaitAnalyses();

            List<Future<?>> sites = Stream.of(DemoSite.values())
                    .<Future<?>>map(site -> threads.submit(() -> {
                        agents.simulate(
                                site,
                                DemoPerson.ALL.stream()
                                        .filter(person -> person.site() == site && !person.equals(first))
                                        .toList(),
                                now,
                                onSession);
                        return site;
                    }))
                    .toList();
            for (Future<?> site : sites) {
                site.get();
            }
            DemoPerson.ALL.forEach(records::depart);
            records.reportRecentEvents();
            new DemoQueries(study, now).monitor();
            study.amend();
            awaitAnalyses();
        } catch (ExecutionException | InterruptedException failure) {
            throw new IOException(
                    "The demo could not be loaded: "
                            + requireNonNullElse(failure.getCause(), failure).getMessage(),
                    failure);
        }
        notice.set("");
        Files.delete(data.resolve(LOADING));
    }

    /** Gives the address of a console at which a visitor can run a simulated session. */
    public String openStation() throws IOException {
        if (!agents.pairedWith(DemoSite.NORTH, server)) {
            DemoAccount coordinator = accounts().stream()
                    .filter(account -> account.role() == Role.COORDINATOR)
                    .findFirst()
                    .orElseThrow();
            pair(
                    DemoSite.NORTH,
                    study.service(Credentials.class)
                            .signIn(coordinator.username(), coordinator.password(), "the demo's station")
                            .orElseThrow(() -> new BadInputException("The demo's coordinator has a new password,"
                                    + " so the station cannot pair again. Use the first start's port.")));
        }
        return agents.openConsole(DemoSite.NORTH);
    }

    @Override
    public void close() {
        agents.close();
    }

    private void pair(DemoSite site, Actor coordinator) throws IOException {
        Stations stations = study.service(Stations.class);
        stations.list(coordinator, DemoStudy.KEY).stream()
                .filter(old -> old.site().code().equals(site.name())
                        && old.name().equals("Simulated rig")
                        && old.state() != Stations.State.REVOKED)
                .forEach(old ->
                        stations.revoke(coordinator, DemoStudy.KEY, old.id(), "The demo has moved to another port"));
        agents.pair(site, server, stations.add(coordinator, DemoStudy.KEY, site.name(), "Simulated rig"));
        agents.notePairing(site, server);
    }

    private void awaitAnalyses() throws InterruptedException {
        Instant deadline = Instant.now().plus(LONGEST_ANALYSIS);
        for (DemoPerson person : DemoPerson.ALL) {
            while (study.service(Sessions.class).of(study.user(Role.COORDINATOR), person.key()).stream()
                    .anyMatch(session -> session.runs() > 0 && session.verdict() == Verdict.PENDING)) {
                BadInputException.require(
                        Instant.now().isBefore(deadline),
                        "The demo's sessions were not analysed in time; see the messages above.");
                Thread.sleep(200);
            }
        }
    }
}
