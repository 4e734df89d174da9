package org.regrasp.backend.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.common.ConflictException;
import org.regrasp.backend.testing.TestServer;
import org.regrasp.backend.testing.TestStudy;
import org.regrasp.signal.grasp.GraspSettings;
import org.regrasp.signal.grasp.GraspTiming;

class DesignsTest {
    private final TestStudy study = new TestStudy(TestServer.backend(), Template.SHAM_CONTROLLED);
    private final Designs designs = study.bean(Designs.class);

    @Test
    void aReleasedVersionIsFixedAndTwoEditorsOfADraftDoNotOverwriteEachOther() {
        assertThatThrownBy(() -> save(newest(), protocol -> protocol)).hasMessageContaining("Start an amendment");
        designs.amend(study.coordinator, study.key, "More sessions");
        Designs.Edition seenByBoth = newest();

        save(seenByBoth, protocol -> protocol.withCourse(new Protocol.Course(6, 18)));

        assertThatThrownBy(() -> save(seenByBoth, protocol -> protocol.withCriteria(List.of())))
                .isInstanceOf(ConflictException.class);
        assertThat(newest().protocol().course().sessions()).isEqualTo(18);
    }

    @Test
    void anAmendmentCannotUndoWhatDataRestsOn() {
        designs.amend(study.coordinator, study.key, "Trying");
        assertThatThrownBy(() -> save(
                        newest(), protocol -> protocol.withArms(protocol.arms().subList(0, 1))))
                .hasMessageContaining("cannot change");
        assertThatThrownBy(() -> save(newest(), protocol -> protocol.withBlindedRoles(Set.of())))
                .hasMessageContaining("cannot unblind");
        assertThatThrownBy(() -> save(
                        newest(),
                        protocol -> protocol.withOutcomes(
                                protocol.measures(), protocol.visits().subList(1, 6), protocol.primary())))
                .hasMessageContaining("'Baseline' may hold data");
    }

    @Test
    void armsThatABlindedTherapistCouldTellApartAreNotReleased() {
        designs.amend(study.coordinator, study.key, "Shorter sham");
        save(
                newest(),
                protocol -> protocol.withArms(List.of(
                        protocol.arms().getFirst(),
                        protocol.arms()
                                .getLast()
                                .withTherapy(
                                        GraspSettings.DEFAULT.withTiming(new GraspTiming(0, 1, 1, 4, 3, 3, 2, 3))))));

        assertThatThrownBy(() -> designs.release(study.coordinator, study.key, 2, study.north, "A2"))
                .hasMessageContaining("would show the arm");
    }

    @Test
    void anAmendmentKeepsAFormsScore() {
        Field hours = new Field("hours", "Hours", Field.Type.NUMBER, null, null, List.of());
        Field pain = new Field("pain", "Pain", Field.Type.NUMBER, null, null, List.of());
        List<Measure> standard = newest().protocol().measures();
        BiFunction<Protocol, List<Field>, Protocol> withDiary = (protocol, fields) -> protocol.withOutcomes(
                Stream.concat(
                                standard.stream(),
                                Stream.of(new Measure("diary", "Diary", Instrument.FORM, null, fields)))
                        .toList(),
                protocol.visits(),
                protocol.primary());
        study.amend(protocol -> withDiary.apply(protocol, List.of(hours, pain)), study.north);

        designs.amend(study.coordinator, study.key, "Reorder");
        assertThatThrownBy(() -> save(newest(), protocol -> withDiary.apply(protocol, List.of(pain, hours))))
                .hasMessage("'Hours' is the score of 'Diary', so it stays its first number.");
    }

    private Designs.Edition newest() {
        return designs.editions(study.coordinator, study.key).getLast();
    }

    private void save(Designs.Edition seen, UnaryOperator<Protocol> change) {
        designs.saveDraft(study.coordinator, study.key, seen, change.apply(seen.protocol()));
    }
}
