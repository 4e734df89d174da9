package org.regrasp.agent.uplink;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrasp.agent.Failures;
import org.regrasp.agent.store.Outbox;
import org.regrasp.agent.store.StationStore;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Software;
import org.regrasp.signal.exchange.StationApi;
import org.regrasp.signal.therapy.Therapies;

/** A station's link to its server, which may be down at any time. Any thread may use it. */
public final class Uplink implements AutoCloseable {
    public static final Duration USUAL_PATIENCE = Duration.ofSeconds(30);
    private static final String NOT_PAIRED =
            "This station is not paired. Make a pairing code on the server's Stations page, then run: regrasp station pair";
    private static final String REVOKED =
            "The server no longer accepts this station. Pair it again; its recordings are kept.";

    private final StationStore store;
    private final Clock clock;
    private final Duration patience;
    private final Object sending = new Object();
    private volatile @Nullable Identity identity;
    private volatile @Nullable CachedRoster roster;
    private volatile @Nullable String trouble;
    private @Nullable ServerClient client;

    /** {@code patience} is how long a connection may stand still. */
    public Uplink(StationStore store, Clock clock, Duration patience) {
        this.store = store;
        this.clock = clock;
        this.patience = patience;
        identity = store.home()
                .read(Identity.FILE, Identity.class, Identity.VERSION)
                .orElse(null);
        try {
            roster = store.home()
                    .read(CachedRoster.FILE, CachedRoster.class, CachedRoster.VERSION)
                    .orElse(null);
        } catch (BadInputException damaged) {
            // It is only a cache: the next contact replaces it.
            trouble = damaged.getMessage();
        }
    }

    /** {@code moveOutbox} allows what waits for one server to go to another address. */
    public Identity pair(String typedServer, String code, boolean moveOutbox) throws IOException {
        URI server = ServerClient.address(typedServer);
        Identity before = identity;
        if (before != null
                && !before.server().equals(server)
                && !moveOutbox
                && !store.outbox().items().isEmpty()) {
            throw new BadInputException(
                    "Recordings still wait for " + before.server()
                            + ". Send them with 'regrasp station sync', or add --move-outbox if that server has moved to the new address.");
        }
        StationApi.Pairing pairing;
        try (ServerClient anonymous = new ServerClient(server, null, patience)) {
            pairing = anonymous.post(
                    StationApi.PAIRING, new StationApi.PairingRequest(code.strip()), StationApi.Pairing.class);
        } catch (IOException failure) {
            throw new BadInputException("Pairing with " + server + " failed: " + Failures.explain(failure), failure);
        }
        Identity paired = new Identity(
                Identity.VERSION, server, pairing.stationId(), pairing.station(), pairing.site(), pairing.credential());
        forgetRoster();
        store.home().write(Identity.FILE, paired);
        identity = paired;
        close();
        contact();
        return paired;
    }

    public Optional<Identity> identity() {
        return Optional.ofNullable(identity);
    }

    public Identity requireIdentity() {
        return identity().orElseThrow(() -> new BadInputException(NOT_PAIRED));
    }

    /** The last roster, even if it has expired. */
    public Optional<CachedRoster> cachedRoster() {
        return Optional.ofNullable(roster);
    }

    public StationApi.Roster validRoster() {
        requireIdentity();
        String why = trouble().map(cause -> " " + cause).orElse("");
        CachedRoster cached =
                cachedRoster().orElseThrow(() -> new BadInputException("This station has no participant list." + why));
        BadInputException.require(
                cached.validAt(clock.instant()),
                "This station's participant list has expired, and only the server can renew it." + why);
        return cached.roster();
    }

    /** Why the last try to reach the server failed, if it did. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    /** Tells the server how many runs wait, and renews the roster. Gives whether the server answered. */
    public boolean contact() throws IOException {
        int runs = (int) store.outbox().items().stream()
                .filter(item -> item.kind() == Outbox.Kind.RUN)
                .count();
        StationApi.Roster fresh;
        try {
            fresh = client().post(
                            StationApi.CONTACT,
                            new StationApi.Contact(Software.VERSION, runs, Therapies.names()),
                            StationApi.Roster.class);
        } catch (IOException failure) {
            noteFailure(failure);
            return false;
        }
        keep(CachedRoster.of(clock.instant(), fresh));
        return true;
    }

    /** Sends what waits, and then makes contact, so that the server hears the right number of waiting runs. */
    public SyncResult sync(boolean retryRefused) throws IOException {
        SyncResult sent = send(retryRefused);
        contact();
        return new SyncResult(
                sent.receipts(),
                sent.sent(),
                sent.waiting(),
                sent.refusals(),
                sent.trouble() != null ? noted(sent.trouble()) : trouble);
    }

    /** Sends what waits, oldest first. A refused item stays, and holds nothing up. */
    public SyncResult send(boolean retryRefused) throws IOException {
        synchronized (sending) {
            List<StationApi.Receipt> receipts = new ArrayList<>();
            int sent = 0;
            String failed = null;
            for (Outbox.Item item : store.outbox().items()) {
                try {
                    if (item.refusal() == null || retryRefused) {
                        Courier.deliver(client(), item).ifPresent(receipts::add);
                        store.outbox().confirmed(item);
                        sent++;
                    }
                } catch (IOException failure) {
                    if (failure instanceof ServerRefusal refusal && refusal.lasting()) {
                        store.outbox().refused(item, Failures.explain(refusal));
                        continue;
                    }
                    if (failure instanceof FileSystemException) {
                        failed = noted("A file in the outbox cannot be used: " + Failures.explain(failure));
                        continue;
                    }
                    failed = noteFailure(failure);
                    // One item that makes the server fail must not keep all later ones from it.
                    if (!(failure instanceof ServerRefusal refusal && refusal.status() == 500)) {
                        break;
                    }
                }
            }
            List<Outbox.Item> left = store.outbox().items();
            return new SyncResult(receipts, sent, left.size(), SyncResult.refusalsAmong(left), failed);
        }
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.close();
        }
        client = null;
    }

    synchronized ServerClient client() {
        if (client == null) {
            Identity paired = requireIdentity();
            client = new ServerClient(paired.server(), paired.credential(), patience);
        }
        return client;
    }

    String noteFailure(IOException failure) throws IOException {
        if (failure instanceof ServerRefusal refusal && refusal.revoked()) {
            forgetRoster();
            return noted(REVOKED);
        }
        String what = failure instanceof ServerRefusal ? " reports a problem: " : " cannot be reached: ";
        return noted("The server " + requireIdentity().server() + what
                + Failures.explain(failure).replaceFirst("\\.$", "") + ".");
    }

    private String noted(String cause) {
        trouble = cause;
        return cause;
    }

    private synchronized void keep(CachedRoster fresh) {
        store.home().write(CachedRoster.FILE, fresh);
        roster = fresh;
        trouble = null;
    }

    private synchronized void forgetRoster() throws IOException {
        roster = null;
        Files.deleteIfExists(store.home().folder().resolve(CachedRoster.FILE));
        Files.deleteIfExists(store.home().folder().resolve(SignIns.FILE));
    }
}
