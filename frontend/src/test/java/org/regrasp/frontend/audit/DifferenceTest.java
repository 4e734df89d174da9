package org.regrasp.frontend.audit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DifferenceTest {
    @Test
    void changedAddedAndRemovedFieldsAreFoundAtAnyDepthAndNoOthers() {
        assertThat(Difference.between("""
                        {"state":"final","items":{"a":1,"b":2},"tries":[6.5,7.0],"note":"late","marks":[]}""", """
                        {"state":"final","items":{"b":3,"a":1},"tries":[6.5,7.0,7.5],"marks":null}"""))
                .containsExactly(
                        new Difference("items.b", "2", "3"),
                        new Difference("tries[2]", null, "7.5"),
                        new Difference("marks", "[]", "null"),
                        new Difference("note", "\"late\"", null));
    }

    @Test
    void plainTextAndARecordThatARedactionBrokeAreNotCompared() {
        assertThat(Difference.between("12", "13")).isEmpty();
        assertThat(Difference.between("{\"age\":[redacted]}", "{\"age\":61}")).isEmpty();
    }
}
