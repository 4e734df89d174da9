package org.regrasp.backend.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regrasp.backend.access.Actor;
import org.regrasp.backend.common.ConflictException;

class RunningExportsTest {
    private final RunningExports running = new RunningExports();

    @Test
    void aFifthExportOnAServerIsRefusedUntilOneEnds() {
        List<RunningExports.Place> places = Stream.of("ana", "ben", "cem", "dee")
                .map(name -> running.take(new Actor(UUID.randomUUID(), name), UUID.randomUUID(), ExportKind.ODM))
                .toList();
        Actor fifth = new Actor(UUID.randomUUID(), "eva");
        UUID study = UUID.randomUUID();

        assertThatThrownBy(() -> running.take(fifth, study, ExportKind.AUDIT))
                .isInstanceOf(ConflictException.class)
                .hasMessage("The server is writing 4 exports already. Try again in a few minutes.");
        assertThat(running.of(fifth, study)).isEmpty();

        places.getFirst().close();
        running.take(fifth, study, ExportKind.AUDIT);
        assertThat(running.of(fifth, study)).extracting(Exports.Running::kind).containsExactly(ExportKind.AUDIT);
    }
}
