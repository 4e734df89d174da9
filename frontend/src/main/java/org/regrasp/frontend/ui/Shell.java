package org.regrasp.frontend.ui;

import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.NavigationTrigger;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.spring.security.AuthenticationContext;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.account.Accounts;
import org.regrasp.backend.storage.Storage;
import org.regrasp.backend.study.Studies;

/** The navigation around every signed-in page. It offers what the user's roles allow; the services decide. */
@PermitAll
public class Shell extends Div implements RouterLayout, BeforeEnterObserver {
    private static final long serialVersionUID = 1L;

    private record Place(String label, String path, Permission permission) {
        boolean offeredTo(Clearance clearance) {
            return permission == Permission.VIEW_RESULTS
                    ? clearance.mayEverywhere(permission)
                    : clearance.may(permission);
        }
    }

    private static final List<Place> PLACES = List.of(
            new Place("Dashboard", "", Permission.VIEW_PARTICIPANTS),
            new Place("Participants", "/participants", Permission.VIEW_PARTICIPANTS),
            new Place("Schedule", "/schedule", Permission.VIEW_PARTICIPANTS),
            new Place("CONSORT", "/consort", Permission.VIEW_THERAPY),
            new Place("Results", "/results", Permission.VIEW_RESULTS),
            new Place("Biomarkers", "/biomarkers", Permission.VIEW_RESULTS),
            new Place("Safety", "/safety", Permission.VIEW_SAFETY),
            new Place("Queries", "/queries", Permission.VIEW_PARTICIPANTS),
            new Place("Signatures and locks", "/locks", Permission.VIEW_PARTICIPANTS),
            new Place("Import", "/import", Permission.IMPORT_OUTCOMES),
            new Place("Exports", "/exports", Permission.EXPORT_DATA),
            new Place("Stations", "/stations", Permission.VIEW_STATIONS),
            new Place("Randomisation", "/randomisation", Permission.AUDIT_ALLOCATION),
            new Place("Audit trail", "/audit", Permission.VIEW_AUDIT),
            new Place("Team", "/team", Permission.MANAGE_TEAM),
            new Place("Set-up", "/setup", Permission.DESIGN_STUDY));

    private final Studies studies;
    private final Accounts accounts;
    private final Storage storage;
    private final AuthenticationContext authentication;
    private final ServerNotice notice;
    private final Nav sidebar = new Nav();
    private final Div noticeBanner = Parts.status(Parts.box("banner"));
    private final Div practiceBanner = Parts.box(
            "banner",
            new Text("Practice study: simulated and replayed sessions count here. Nothing in it is evidence."));
    private final Main main = new Main(practiceBanner);
    private String shownPath = "";

    public Shell(
            Studies studies,
            Accounts accounts,
            Storage storage,
            AuthenticationContext authentication,
            ServerNotice notice) {
        this.studies = studies;
        this.accounts = accounts;
        this.storage = storage;
        this.authentication = authentication;
        this.notice = notice;
        addClassName("shell");
        sidebar.addClassName("sidebar");
        sidebar.setAriaLabel("Main");
        add(sidebar, main);
        Polling.whileShown(noticeBanner, this::showNotice);
    }

    @Override
    public void showRouterLayoutContent(HasElement content) {
        main.getElement().appendChild(content.getElement());
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        sidebar.removeAll();
        practiceBanner.setVisible(false);
        String here = event.getLocation().getPath();
        sidebar.add(Parts.box(
                "places", Parts.box("brand", new Text("Regrasp")), Links.place("./", "Home", here.isEmpty())));
        Parts.attempt(
                () -> navigation(here, event.getRouteParameters().get("study").orElse("")),
                _ -> authentication.logout());
        showNotice();
        beginAtTheTop(here, event.getTrigger());
    }

    /** The router keeps the window scrolled as it was, which would hide whose page this is. A change of tab stays put. */
    private void beginAtTheTop(String path, NavigationTrigger trigger) {
        if (trigger != NavigationTrigger.HISTORY && !path.equals(shownPath)) {
            scrollIntoView();
        }
        shownPath = path;
    }

    private void navigation(String here, String studyCode) {
        Actor actor = SignedIn.actor();
        List<Studies.Listing> mine = studies.mine(actor);
        String within = studyCode.isEmpty() ? "elsewhere" : here.replaceFirst("^studies/[^/]*(/[^/]*)?.*", "$1");
        mine.stream()
                .filter(study ->
                        study.key().code().equalsIgnoreCase(studyCode) || (studyCode.isEmpty() && mine.size() == 1))
                .forEach(study -> addStudy(study, within));
        if (accounts.isAdministrator(actor)) {
            long faults = storage.faultCount(actor);
            group("server", "Server")
                    .add(
                            link("accounts", "Accounts", here),
                            link("storage", faults == 0 ? "Storage" : "Storage (" + faults + " to mend)", here),
                            link("mail", "E-mail", here),
                            link("audit", "Server trail", here));
        }
        group("own", actor.username())
                .add(
                        link("account", "Your account", here),
                        link("token", "API tokens", here),
                        Parts.quiet("Sign out", authentication::logout));
    }

    private void addStudy(Studies.Listing study, String within) {
        practiceBanner.setVisible(study.clearance().practice());
        Div group = group("study", "Study " + study.key().code());
        PLACES.stream()
                .filter(place -> place.offeredTo(study.clearance()))
                .forEach(place -> group.add(Links.place(
                        Links.study(study.key()) + place.path(),
                        place.label(),
                        place.path().equals(within))));
    }

    private Div group(String style, String title) {
        Div group = Parts.box("places " + style, Parts.box("group", new Text(title)));
        sidebar.add(group);
        return group;
    }

    private static Anchor link(String path, String label, String here) {
        return Links.place(path, label, path.equals(here));
    }

    private void showNotice() {
        noticeBanner.setText(notice.text());
        if (notice.text().isEmpty()) {
            noticeBanner.removeFromParent();
        } else if (noticeBanner.getParent().isEmpty()) {
            main.addComponentAsFirst(noticeBanner);
        }
    }
}
