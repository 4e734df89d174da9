package org.regrasp.backend.outcome;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.regrasp.backend.study.Instrument;

/** The usual spellings of headings, as {@link Words#key} gives them. Lists put the surest spelling first. */
final class Vocabulary {
    static final Map<ColumnUse.Kind, List<String>> IDENTIFYING = Map.of(
            ColumnUse.Kind.PARTICIPANT,
                    words("participant participantcode participantid participantno"
                            + " participantnumber subject subjectid subjectcode subjectno subjectnumber"
                            + " subjid usubjid subj patient patientid patientcode patientno"
                            + " patientnumber recordid studyid pid ptid id code record"),
            ColumnUse.Kind.VISIT,
                    words(
                            "redcapeventname visit visitname eventname event timepoint studyvisit visitid visitno visitnumber visitnum session week"),
            ColumnUse.Kind.SITE, words("redcapdataaccessgroup dataaccessgroup site sitecode siteid centre center"),
            ColumnUse.Kind.IMPAIRED_SIDE,
                    words(
                            "impairedside impairedhand impairedarm affectedside affectedhand affectedarm pareticside paretichand pareticarm"));

    static final Map<Instrument, List<String>> SCALES = Map.of(
            Instrument.ARAT, words("arat actionresearcharm"),
            Instrument.FMA_UE,
                    words(
                            "fmaue fma fmue fmaul uefma uefm fuglmeyer fuglmeyerue fuglmeyerupperextremity fuglmeyerupperlimb fmaupperextremity"
                                    + " fuglmeyerassessmentupperextremity fuglmeyerassessmentue fuglmeyerfmaue upperextremityfuglmeyer"),
            Instrument.GRIP_KG, words("grip gripkg handgrip gripstrength handgripstrength"),
            Instrument.BOX_BLOCK, words("boxblock boxblocks boxandblock boxandblocks bbt"),
            Instrument.MMSE, words("mmse minimental minimentalstate minimentalstateexamination minimentalstateexam"));

    /** Words that leave a scale's heading meaning the same. */
    static final List<String> AROUND_SCALES = words(
            "total tot sum score scores points pts test assessment motor max out of the hand arm side mean average avg"
                    + " strength force in kg kgf kgs kilograms blocks count n per min minute s sec try trial attempt");

    static final List<String> FOREIGN_UNITS = words("lb lbs lbf pounds n newton newtons kpa psi mmhg bar");
    static final List<String> IMPAIRED_HAND =
            words("impaired affected paretic hemiparetic more contralesional imp aff");
    static final List<String> OTHER_HAND =
            words("unimpaired unaffected nonparetic nonaffected non less other healthy ipsilesional unaff");

    static final Pattern RUN_TOGETHER =
            Pattern.compile("(arat|fmaue|fma|grip|bbt|mmse)(total|tot|score|date|left|right|lbs?|"
                    + String.join("|", IMPAIRED_HAND) + ")");

    static final List<String> DATE = words("date datum fecha dt visitdate assessmentdate assessed");
    static final List<String> AROUND_DATES = words(
            "visit assessment test exam examination evaluation eval measurement session event of the on time d m y dd mm yy yyyy");

    /** Without a protocol, these alone are taken for visits in a heading. */
    static final Pattern USUAL_VISIT =
            Pattern.compile("baseline|pre|post|followup[0-9]*|(week|wk|w|day|month|visit|session|t|v)-?[0-9]+");

    static final List<String> SUMMARY_ROWS =
            words("total totals grandtotal sum mean average median sd stdev min max count");

    private Vocabulary() {}

    private static List<String> words(String spaced) {
        return List.of(spaced.split(" ", -1));
    }
}
