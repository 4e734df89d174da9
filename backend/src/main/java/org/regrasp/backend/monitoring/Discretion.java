package org.regrasp.backend.monitoring;

import java.util.List;
import org.regrasp.backend.access.Clearance;
import org.regrasp.backend.access.Role;
import org.regrasp.backend.study.ArmNames;
import org.regrasp.backend.study.Protocols;
import org.regrasp.signal.BadInputException;
import org.regrasp.signal.Texts;
import org.springframework.stereotype.Component;

/** Stops the plainest slip: someone who sees the arms names one where blinded people will read it. */
@Component
class Discretion {
    /** An arm called A would forbid the article. */
    private static final int SHORTEST_NAME = 3;

    private final Protocols protocols;

    Discretion(Protocols protocols) {
        this.protocols = protocols;
    }

    /** A blinded writer is not checked: a refusal would tell them what the arms are called. */
    void require(Clearance writer, Audience audience, String text) {
        boolean blindedRead = audience == Audience.EVERYONE
                || (audience == Audience.NOT_ASSESSORS
                        && writer.blindedRoles().stream().anyMatch(role -> role != Role.ASSESSOR));
        if (!blindedRead || !writer.seesArms() || text.isEmpty()) {
            return;
        }
        protocols.released(writer.studyId()).stream()
                .map(version -> version.protocol().arms())
                .filter(arms -> arms.size() > 1)
                .flatMap(arms -> ArmNames.of(arms, SHORTEST_NAME).stream())
                .filter(name -> ArmNames.asWords(List.of(name)).matcher(text).find())
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(Texts.quoted(name) + " names an arm, and blinded people can read this. "
                            + "Reword it, or raise a query that only those who see the arms can read.");
                });
    }
}
