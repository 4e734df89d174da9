package org.regrasp.frontend.demo;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.access.StudyKey;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.account.Credentials;
import org.regrasp.backend.account.Teams;
import org.regrasp.backend.analysis.Reanalysis;
import org.regrasp.backend.common.Secrets;
import org.regrasp.backend.study.Designs;
import org.regrasp.backend.study.Field;
import org.regrasp.backend.study.Instrument;
import org.regrasp.backend.study.Measure;
import org.regrasp.backend.study.Protocol;
import org.regrasp.backend.study.Studies;
import org.regrasp.backend.study.Template;
import org.regrasp.backend.study.Visit;
import org.regrasp.signal.feature.Erd;
import org.regrasp.signal.grasp.GraspTiming;
import org.regrasp.signal.report.Cleaning;
import org.regrasp.signal.report.Settings;
import org.springframework.context.ApplicationContext;

/** Sets the study up and makes its accounts. */
final class DemoStudy {
    static final StudyKey KEY = new StudyKey("DEMO");
    private static final int TRIALS_OF_A_PAST_RUN = 80;
    private static final int TRIALS_OF_A_VISITORS_RUN = 20;
    private static final int TARGET = 8;

    private record Member(Role role, @Nullable String site, String password, Actor actor) {}

    private final ApplicationContext services;
    private final Map<String, Member> members = new LinkedHashMap<>();

    DemoStudy(ApplicationContext services) {
        this.services = services;
    }

    <T> T service(Class<T> type) {
        return services.getBean(type);
    }

    /** Gives each member a token. Unlike the rest of the set-up this is not back-dated, which would shorten its life. */
    List<DemoAccount> issueAccounts() {
        return members.values().stream()
                .map(member -> new DemoAccount(
                        member.role(),
                        member.site(),
                        member.actor().username(),
                        member.password(),
                        service(Accounts.class).newToken(member.actor())))
                .toList();
    }

    String passwordOf(Actor actor) {
        return member(actor.username()).password();
    }

    Actor user(Role role) {
        return member(role.keyword()).actor();
    }

    Actor user(Role role, DemoSite site) {
        return member(username(role, site)).actor();
    }

    void setUp() {
        Credentials credentials = service(Credentials.class);
        String password = newPassword();
        remember(
                Role.ADMIN,
                null,
                password,
                credentials.createFirstAdministrator(
                        credentials.firstAdministratorLink().orElseThrow(), "admin", "Demo administrator", password));
        service(Studies.class)
                .create(
                        user(Role.ADMIN),
                        KEY.code(),
                        "CBPT grasp therapy against sham (simulated)",
                        Template.SHAM_CONTROLLED,
                        true);
        invite(Role.COORDINATOR, null);
        Actor coordinator = user(Role.COORDINATOR);
        Designs designs = service(Designs.class);
        Designs.Edition draft = designs.editions(coordinator, KEY).getLast();
        Protocol protocol = draft.protocol();
        designs.saveDraft(
                coordinator,
                KEY,
                draft,
                withRunsOf(TRIALS_OF_A_PAST_RUN, protocol)
                        .withCourse(new Protocol.Course(5, 10))
                        .withDetails(new Protocol.Details(
                                protocol.details().title(), "Not registered", "None: nobody took part", "1", false)));
        for (DemoSite site : DemoSite.values()) {
            service(Studies.class).addSite(coordinator, KEY, site.name(), site.title(), site.zone(), TARGET);
            designs.release(coordinator, KEY, 1, site.name(), "Simulated approval");
            invite(Role.CLINICIAN, site);
        }
        service(Reanalysis.class)
                .setStudySettings(
                        coordinator,
                        KEY,
                        new Settings(Cleaning.NONE, Erd.TASK, Erd.REFERENCE, false),
                        "The trials are too short for the usual windows");
        invite(Role.THERAPIST, DemoSite.NORTH);
        Stream.of(Role.ASSESSOR, Role.MONITOR, Role.STATISTICIAN).forEach(role -> invite(role, null));
    }

    /** An amendment that one site has not had yet. */
    void amend() {
        Actor coordinator = user(Role.COORDINATOR);
        Designs designs = service(Designs.class);
        designs.amend(coordinator, KEY, "Shortens the runs, and adds a form on the use of the hand at home");
        Designs.Edition draft = designs.editions(coordinator, KEY).getLast();
        Protocol protocol = draft.protocol();
        Measure form = new Measure(
                "home_use",
                "Use at home",
                Instrument.FORM,
                null,
                List.of(
                        new Field("hours", "Hours of use a day", Field.Type.NUMBER, 0.0, 24.0, List.of()),
                        new Field(
                                "help",
                                "Needs help to eat",
                                Field.Type.CHOICE,
                                null,
                                null,
                                List.of("Never", "Sometimes", "Always"))));
        Visit followUp = new Visit("month-3", "Month 3", 91, 7, 7, List.of(Instrument.ARAT.key(), form.key()));
        designs.saveDraft(
                coordinator,
                KEY,
                draft,
                withRunsOf(TRIALS_OF_A_VISITORS_RUN, protocol)
                        .withOutcomes(
                                Stream.concat(protocol.measures().stream(), Stream.of(form))
                                        .toList(),
                                Stream.concat(protocol.visits().stream(), Stream.of(followUp))
                                        .toList(),
                                protocol.primary()));
        Stream.of(DemoSite.NORTH, DemoSite.EAST)
                .forEach(site -> designs.release(
                        coordinator, KEY, draft.number(), site.name(), "Simulated approval of the amendment"));
    }

    private static Protocol withRunsOf(int trials, Protocol protocol) {
        GraspTiming timing = new GraspTiming(30, 1, 1, trials, 1.5, 1, 0.5, 1);
        return protocol.withArms(protocol.arms().stream()
                .map(arm -> arm.withTherapy(arm.therapy().withTiming(timing)))
                .toList());
    }

    private void invite(Role role, @Nullable DemoSite site) {
        String password = newPassword();
        String link = service(Teams.class)
                .add(
                        user(Role.ADMIN),
                        KEY,
                        username(role, site),
                        "Demo " + role.keyword() + (site == null ? "" : " at " + site.name()),
                        role,
                        site == null ? null : site.name())
                .orElseThrow();
        remember(role, site, password, service(Credentials.class).accept(link, password));
    }

    private void remember(Role role, @Nullable DemoSite site, String password, Actor actor) {
        members.put(actor.username(), new Member(role, site == null ? null : site.name(), password, actor));
    }

    private Member member(String username) {
        return requireNonNull(members.get(username));
    }

    private String newPassword() {
        return service(Secrets.class).nextOf("abcdefghjkmnpqrstuvwxyz23456789", Credentials.SHORTEST_PASSWORD);
    }

    private static String username(Role role, @Nullable DemoSite site) {
        return role.keyword() + (site == null ? "" : "-" + site.name().toLowerCase(Locale.ROOT));
    }
}
