package org.regrasp.frontend.station;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.regrasp.backend.access.Permission;
import org.regrasp.backend.access.Site;
import org.regrasp.backend.station.Stations;
import org.regrasp.backend.study.Studies;
import org.regrasp.frontend.ui.Fields;
import org.regrasp.frontend.ui.FormDialog;
import org.regrasp.frontend.ui.Links;
import org.regrasp.frontend.ui.Parts;
import org.regrasp.frontend.ui.Screen;
import org.regrasp.frontend.ui.Shell;
import org.regrasp.frontend.ui.Table;
import org.regrasp.frontend.ui.Tone;
import org.regrasp.signal.exchange.RigCheckReport;

@Route(value = "studies/:study/stations", layout = Shell.class)
public class StationsView extends Screen {
    private static final long serialVersionUID = 1L;

    private final Stations stations;
    private final Studies studies;

    public StationsView(Stations stations, Studies studies) {
        this.stations = stations;
        this.studies = studies;
    }

    @Override
    protected void draw() {
        List<Stations.Listing> all = stations.list(actor(), study());
        List<Site> managed = studies.get(actor(), study()).clearance().sites(Permission.MANAGE_STATIONS);
        Div heading = heading("Stations");
        if (!managed.isEmpty()) {
            heading.add(Parts.primary("Add a station", () -> addStation(managed)));
        }
        add(Parts.card(
                "At your sites",
                new Table<>(all, "No station yet. A coordinator adds one here, and gets the code with which it pairs.")
                        .column("Site", station -> station.site().code())
                        .column("Station", Stations.Listing::name)
                        .column(
                                "State",
                                station -> (station.state() == Stations.State.PAIRED ? Tone.GOOD : Tone.PLAIN)
                                        .badge(station.state().words()))
                        .column(
                                "Last contact",
                                station -> station.lastContact() == null
                                        ? "Never"
                                        : Parts.moment(
                                                station.lastContact(),
                                                station.site().zone()))
                        .column("Version", Stations.Listing::software)
                        .column("Rig check", StationsView::check)
                        .column("Runs waiting", Stations.Listing::runsWaiting)
                        .columnIf(
                                !managed.isEmpty(),
                                "Actions",
                                station -> managed.contains(station.site()) && station.state() != Stations.State.REVOKED
                                        ? Parts.quiet("Revoke", () -> revoke(station))
                                        : "")
                        .build()));
    }

    private static Object check(Stations.Listing station) {
        RigCheckReport check = station.check();
        if (check == null) {
            return Tone.PLAIN.badge("None");
        }
        Span summary = new Span(
                (check.passed() ? Tone.GOOD.badge("Passed") : Tone.BAD.badge("Failed")),
                new Text(" " + Parts.moment(check.at(), station.site().zone())));
        return new NativeDetails(
                summary,
                new Div(
                        Parts.hint(check.source() + "; " + check.device()),
                        new Table<>(check.items(), "")
                                .column("Test", RigCheckReport.Item::name)
                                .column("Result", item -> item.passed() ? "Passed" : "Failed")
                                .column("Finding", RigCheckReport.Item::finding)
                                .build()));
    }

    private void addStation(List<Site> sites) {
        FormDialog form = new FormDialog("Add a station");
        Select<Site> site =
                form.add(Fields.choice("Site", sites, Site::code, sites.size() == 1 ? sites.getFirst() : null));
        TextField name = form.add(Fields.text("Station's name", ""));
        form.open(
                "Make a pairing code",
                () -> FormDialog.reveal(
                        "Pair " + name.getValue(),
                        "Run this at the station within " + Stations.PAIRING_TIME.toMinutes()
                                + " minutes. The code works once. In the station's archive"
                                + " the command is bin/regrasp, or bin\\regrasp.cmd on Windows.",
                        "./regrasp station pair --server " + Links.server() + " --code "
                                + stations.add(
                                        actor(), study(), Fields.required(site).code(), name.getValue())),
                this::refresh);
    }

    private void revoke(Stations.Listing station) {
        new FormDialog("Revoke " + station.name())
                .explain("The server will refuse this station at once, in every study of its site."
                        + " Runs that wait there stay there until it is paired again.")
                .openForReason(
                        "Revoke the station",
                        reason -> stations.revoke(actor(), study(), station.id(), reason),
                        this::refresh);
    }
}
