package org.regrasp.frontend.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.regrasp.frontend.storage.Commands.run;
import static org.regrasp.frontend.storage.Commands.with;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.zip.ZipFile;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regrasp.agent.testing.Cli;
import org.regrasp.backend.Backend;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.account.Credentials;
import org.regrasp.backend.audit.Assurances;
import org.regrasp.backend.audit.Checkpoints;
import org.regrasp.backend.common.KeyFolder;
import org.regrasp.backend.recording.Archives;
import org.regrasp.backend.recording.RecordingStore;
import org.regrasp.backend.storage.Storage;
import org.regrasp.backend.storage.StorageHealth;
import org.regrasp.backend.testing.AwkwardText;
import org.regrasp.backend.testing.TestDatabase;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestUploads;
import org.regrasp.frontend.testing.ServerProcess;
import org.regrasp.signal.Sha256;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

class BackupTest {
    @TempDir
    static Path shared;

    private static Trial trial;
    private static Map<String, String> source;
    private static String recording;
    private static Path backup;
    private static Map<String, List<String>> backedUp;

    @TempDir
    Path folder;

    @BeforeAll
    static void backUpARunningServerInTheMidstOfAnUpload() throws Exception {
        Map<String, Object> database = TestDatabase.fresh();
        source = ServerProcess.settingsOf(database);
        trial = new Trial(database);
        recording = trial.upload(trial.newRun());
        new TestUploads(trial.study).planted(trial.participant, 10, 1);
        trial.importOutcomes("Baseline");
        trial.study.bean(Accounts.class).invite(trial.server.admin(), "awkward", "\\N \\. " + AwkwardText.ALL);
        trial.awaitAllWork();
        trial.study.bean(Checkpoints.class).make();
        backup = shared.resolve("a backup.zip");
        byte[] late = trial.newRun();
        CompletableFuture<String> upload;
        try (Connection _ = trial.holdUp("audit_entry")) {
            upload = CompletableFuture.supplyAsync(() -> trial.upload(late));
            trial.awaitWriterOf("audit_entry");
            backedUp = contents(trial.db);
            run(source, "backup", backup, "--data", trial.data).succeeded();
        }
        upload.join();
        trial.awaitAllWork();
    }

    @AfterAll
    static void stop() {
        trial.close();
    }

    @Test
    void restoreGivesBackEveryRowSequenceRecordingAndKeyToAnOwnerWhoIsNoSuperuser() throws IOException {
        Map<String, Object> target = TestDatabase.fresh();
        JdbcClient db = JdbcClient.create(TestDatabase.owner(target));
        db.sql("""
                create role restorer login password 'restorer';
                do $$ begin execute format('alter database %I owner to restorer', current_database()); end $$""").update();
        Map<String, String> settings = with(
                ServerProcess.settingsOf(target),
                Map.of("REGRASP_DATABASE_USER", "restorer", "REGRASP_DATABASE_PASSWORD", "restorer"));
        Path data = Path.of(target.get("regrasp.data").toString());
        target.putAll(Map.of("spring.flyway.user", "restorer", "spring.flyway.password", "restorer"));
        try (ConfigurableApplicationContext empty = TestServer.start(Backend.class, target)) {
            empty.getBean(Credentials.class).firstAdministratorLink();
            empty.getBean(KeyFolder.class).readOrCreate("signing.key", () -> new byte[] {1});
        }

        Cli restored =
                run(settings, "restore", backup, "--data", data, "--json").succeeded();

        assertThat(restored.json().get("recordings").asInt()).isEqualTo(2);
        assertThat(contents(db)).isEqualTo(backedUp);
        assertThat(backedUp.get("run")).hasSize(1);
        for (String sha256 :
                db.sql("select sha256 from recording").query(String.class).list()) {
            assertThat(Sha256.of(data.resolve(Archives.key(sha256)))).isEqualTo(sha256);
        }
        assertThat(data.resolve("keys/signing.key")).hasSameBinaryContentAs(trial.data.resolve("keys/signing.key"));
        assertThat(data.resolve("keys")).isDirectoryContaining("glob:**.signing.key.replaced-*");
        assertThat(data.resolve("checkpoints.jsonl")).isNotEmptyFile();
        assertThat(Files.getPosixFilePermissions(backup)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        try (ConfigurableApplicationContext server = TestServer.start(Backend.class, target)) {
            server.getBean(Accounts.class).invite(trial.server.admin(), "later", "After the restore");
            assertThat(server.getBean(Assurances.class)
                            .verifyServer(trial.server.admin())
                            .whole())
                    .isTrue();
        }
        assertThat(run(settings, "restore", backup, "--data", data).refusal()).contains("not empty", "account");
        assertThat(db.sql("select username from account").query(String.class).list())
                .contains("later");
    }

    @Test
    void aBackupThatIsCutDamagedOrOfALaterReleaseIsRefusedBeforeAnythingIsChanged() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        for (int length : new int[] {0, whole.length / 2, whole.length - 1}) {
            assertThat(refusalOf(Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, length))))
                    .contains("cut short");
        }
        whole[whole.length / 2] ^= 1;
        assertThat(refusalOf(Files.write(folder.resolve("flipped.zip"), whole))).contains("is damaged");
        for (String entry : List.of(
                "tables/audit_entry.tsv",
                "recordings/" + recording + ".zip",
                "keys/signing.key",
                "checkpoints.jsonl",
                "backup.json")) {
            assertThat(refusalOf(edited(entry, text -> text + " "))).contains(entry);
            assertThat(refusalOf(edited(entry, _ -> null))).contains("damaged");
        }
        assertThat(refusalOf(withManifest(json -> json.replaceFirst("\"version\" : 1", "\"version\" : 2"))))
                .contains("install a newer");
        assertThat(refusalOf(withManifest(json -> json.replace("\"8\",", "\"8\", \"9999\","))))
                .contains("newer than this release");
        assertThat(refusalOf(withManifest(json -> json.replace("signing.key", "../signing.key"))))
                .contains("a key is named");
        assertThat(refusalOf(trial.data.resolve(Archives.key(recording)))).contains("not a backup");
        assertThat(refusalOf(folder.resolve("absent.zip"))).contains("does not exist");
        assertThat(refusalOf(folder)).contains("not a file");
    }

    @Test
    void aBackupOfAnEarlierReleaseIsRestoredAndMigrated() {
        Map<String, Object> old = TestDatabase.fresh();
        Flyway.configure()
                .dataSource(TestDatabase.owner(old))
                .target("8")
                .load()
                .migrate();
        JdbcClient.create(TestDatabase.owner(old))
                .sql("insert into account values (gen_random_uuid(), 'early', 'An early user', null, true)")
                .update();
        Path file = folder.resolve("old.zip");
        run(ServerProcess.settingsOf(old), "backup", file, "--data", folder).succeeded();
        Map<String, Object> target = TestDatabase.fresh();

        run(ServerProcess.settingsOf(target), "restore", file, "--data", folder.resolve("new"))
                .succeeded();

        JdbcClient db = JdbcClient.create(TestDatabase.owner(target));
        assertThat(db.sql("select username from account").query(String.class).list())
                .containsExactly("early");
        assertThat(contents(db).get("definitions")).isEqualTo(backedUp.get("definitions"));
    }

    @Test
    void aDatabaseOfSomethingElseIsNeitherEmptiedNorBackedUp() {
        Map<String, Object> other = TestDatabase.fresh();
        JdbcClient db = JdbcClient.create(TestDatabase.owner(other));
        db.sql("create table payroll (name text)").update();

        assertThat(run(ServerProcess.settingsOf(other), "restore", backup, "--data", folder)
                        .refusal())
                .contains("payroll");
        assertThat(run(ServerProcess.settingsOf(other), "backup", folder, "--data", folder)
                        .refusal())
                .contains("nothing to back up");
        assertThat(run(Map.of(), "backup", folder, "--data", folder).refusal()).contains("holds no database");
        assertThat(run(source, "backup", backup, "--data", trial.data).refusal())
                .contains("exists already");
        assertThat(run(
                                with(source, Map.of("REGRASP_DATABASE_PASSWORD", "mistyped")),
                                "backup",
                                folder,
                                "--data",
                                trial.data)
                        .refusal())
                .contains("password authentication failed");
        assertThat(run(source, "backup", folder, "--data", folder).refusal()).contains("none of the server's keys");
        assertThat(contents(db)).containsKey("payroll");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theCheckFindsMissingAndDamagedRecordingsAndABackupPutsThemBack() throws IOException {
        String uploaded = trial.column("select sha256 from recording where run_id is null")
                .getFirst();
        Files.delete(trial.data.resolve(Archives.key(recording)));
        Path damaged = trial.data.resolve(Archives.key(uploaded));
        byte[] bytes = Files.readAllBytes(damaged);
        bytes[bytes.length / 2] ^= 1;
        Files.write(damaged, bytes);
        Storage storage = trial.server.bean(Storage.class);

        storage.checkNow(trial.server.admin());
        trial.awaitAllWork();

        assertThat(storage.overview(trial.server.admin()).faults())
                .extracting(Storage.Fault::name, Storage.Fault::condition)
                .containsExactlyInAnyOrder(
                        tuple(Archives.key(recording), Archives.Condition.MISSING),
                        tuple(Archives.key(uploaded), Archives.Condition.DAMAGED));
        assertThat(trial.column("select action from audit_entry where action like 'recording-found-%'"))
                .containsExactlyInAnyOrder("recording-found-missing", "recording-found-damaged");
        Path lacking = folder.resolve("lacking.zip");
        Cli incomplete = run(source, "backup", lacking, "--data", trial.data);
        assertThat(incomplete.exit()).isEqualTo(1);
        assertThat(incomplete.err()).contains(recording, uploaded);
        assertThat(run(source, "restore", lacking, "--recordings-only", "--data", trial.data)
                        .exit())
                .isEqualTo(1);

        run(source, "restore", backup, "--recordings-only", "--data", trial.data)
                .succeeded();

        assertThat(Sha256.of(damaged)).isEqualTo(uploaded);
        assertThat(trial.server.bean(RecordingStore.class).holdsIntact(recording))
                .isTrue();
        assertThat(trial.server.bean(StorageHealth.class).status().faults()).isZero();
    }

    @Test
    void recordingsAndKeysCanBeLeftOut() throws IOException {
        Path file = folder.resolve("rows.zip");
        run(source, "backup", file, "--without-recordings", "--without-keys", "--data", trial.data)
                .succeeded();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(zip.stream()).noneMatch(entry -> entry.getName().matches("(keys|recordings)/.*"));
        }

        Cli restored = run(
                ServerProcess.settingsOf(TestDatabase.fresh()),
                "restore",
                file,
                "--data",
                folder.resolve("new"),
                "--json");

        assertThat(restored.exit()).isEqualTo(1);
        assertThat(restored.json().get("unsoundRecordings")).hasSize(3);
    }

    private String refusalOf(Path file) {
        Path data = folder.resolve("untouched");
        String refusal = run(Map.of(), "restore", file, "--data", data).refusal();
        assertThat(data).doesNotExist();
        return refusal;
    }

    /** A change to null removes the entry. */
    private Path edited(String entry, UnaryOperator<String> change) throws IOException {
        Path copy = Files.copy(backup, folder.resolve("edited.zip"), StandardCopyOption.REPLACE_EXISTING);
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            String changed = change.apply(Files.readString(zip.getPath(entry), ISO_8859_1));
            Files.delete(zip.getPath(entry));
            if (changed != null) {
                Files.writeString(zip.getPath(entry), changed, ISO_8859_1);
            }
        }
        return copy;
    }

    private Path withManifest(UnaryOperator<String> changeOfManifest) throws IOException {
        Path copy = edited("backup.json", changeOfManifest);
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Files.writeString(zip.getPath("backup.json.sha256"), Sha256.of(zip.getPath("backup.json")));
        }
        return copy;
    }

    /** Every row and sequence, and every constraint and trigger with whether it is in force. */
    private static Map<String, List<String>> contents(JdbcClient db) {
        Map<String, String> queries = new TreeMap<>(
                Map.of("sequences", "select sequencename || ' ' || last_value from pg_sequences", "definitions", """
                select concat(conrelid::regclass, conname, pg_get_constraintdef(oid), convalidated)
                from pg_constraint where connamespace = 'public'::regnamespace
                union all select concat(pg_get_triggerdef(oid), tgenabled) from pg_trigger where not tgisinternal"""));
        db.sql("select tablename from pg_tables where schemaname = 'public' and tablename <> 'flyway_schema_history'")
                .query(String.class)
                .list()
                .forEach(table -> queries.put(table, "select whole::text from " + table + " whole"));
        Map<String, List<String>> contents = new TreeMap<>();
        queries.forEach((name, query) -> contents.put(
                name, db.sql(query + " order by 1").query(String.class).list()));
        return contents;
    }
}
