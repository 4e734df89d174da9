package org.regrasp.backend.bids;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regrasp.backend.dataset.Dataset;
import org.regrasp.signal.Software;

/** What a dataset says of itself. It names neither a site, nor who exported it, nor when. */
record Description(Dataset dataset, long recordings, long notLive, long withdrawn, List<String> leftOut) {
    private static final String BIDS_VERSION = "1.9.0";

    Map<String, Object> json() {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("Name", name());
        description.put("BIDSVersion", BIDS_VERSION);
        description.put("DatasetType", "raw");
        description.put("GeneratedBy", List.of(new TreeMap<>(Map.of("Name", "Regrasp", "Version", Software.VERSION))));
        return description;
    }

    String readme() {
        List<String> lines = new ArrayList<>(List.of(name(), ""));
        if (dataset.simulated()) {
            lines.add(Dataset.SIMULATED);
        }
        lines.addAll(List.of(
                "Recordings: " + recordings + ", of which simulated or replayed: " + notLive
                        + ". Each session's scans.tsv tells which.",
                "Sessions with a number are therapy sessions; the others are uploaded recordings."
                        + " Outcomes lie in phenotype/, one file for each visit.",
                "The samples are those that were stored, with no cleaning. The amplifier's reference and filters are not known.",
                "",
                "De-identification",
                "- Labels tell nothing of a participant's code, site or order of entry.",
                "- Each participant's dates are shifted by one number of days, to before 1925."
                        + " Intervals within a participant are true; those between participants are not.",
                "- Ages above " + Phenotypes.OLDEST + " are given as " + Phenotypes.OLDEST + ".",
                "- Notes, reasons, and the text and date fields of forms are left out.",
                "",
                "Left out",
                "- Retracted uploads, and participants with no recording.",
                "- Participants with recordings who withdrew consent: " + withdrawn + "."));
        if (!dataset.unblinded()) {
            lines.add("- Arms, decisions and the device's moves, since a blinded user made this export.");
        }
        leftOut.forEach(recording -> lines.add("- " + recording));
        return String.join("\n", lines) + "\n";
    }

    private String name() {
        return "Study " + dataset.study()
                + (dataset.simulated()
                        ? " (simulated data)"
                        : notLive > 0 ? " (with simulated or replayed recordings)" : "");
    }
}
