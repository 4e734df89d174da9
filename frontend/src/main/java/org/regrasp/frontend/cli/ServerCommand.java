package org.regrasp.frontend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.account.Credentials;
import org.regrasp.backend.common.PublicAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "server",
        description =
                "Runs the server. It uses an embedded PostgreSQL unless REGRASP_DATABASE_URL, REGRASP_DATABASE_USER and"
                        + " REGRASP_DATABASE_PASSWORD name another. With REGRASP_DATABASE_APP_USER and"
                        + " REGRASP_DATABASE_APP_PASSWORD it works there as a second account, which cannot change the audit trail.")
final class ServerCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--port", description = "The port to listen on (default: 8080).")
    private int port = 8080;

    @Option(
            names = "--address",
            description = "The address to listen on (default: 127.0.0.1). Put TLS in front of any other.")
    private String address = "127.0.0.1";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of the database and the recordings (default: ~/.regrasp/server).")
    private Path data = Installation.usualFolder();

    @Option(
            names = "--recover",
            paramLabel = "USER",
            description =
                    "When no administrator can get in: removes this user's second factor and lock-out, and prints a password link. It is logged.")
    private @Nullable String recover;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        // The JVM would print an exception's message, which the log withholds.
        Thread.setDefaultUncaughtExceptionHandler((_, failure) -> System.getLogger(ServerCommand.class.getName())
                .log(System.Logger.Level.ERROR, "A thread has failed", failure));
        try (RunningServer server = new RunningServer(data, address, port)) {
            server.start(System.getenv());
            out.println("Regrasp is running at " + server.url());
            String welcome =
                    new PublicAddress(server.context().getEnvironment()).url().orElse(server.url()) + "/welcome/";
            server.context()
                    .getBean(Credentials.class)
                    .firstAdministratorLink()
                    .ifPresent(secret ->
                            out.println("Create the first administrator with this one-time link: " + welcome + secret));
            if (recover != null) {
                out.println("Choose a new password with this one-time link: " + welcome
                        + server.context().getBean(Credentials.class).recoveryLink(recover));
            }
            server.awaitEnd();
        }
        return 0;
    }
}
