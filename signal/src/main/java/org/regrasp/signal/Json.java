package org.regrasp.signal;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.RecordComponent;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** The JSON of every stored format and message. Unknown fields are ignored; a missing one must be nullable. */
public final class Json {
    private static final int DEEPEST_NESTING = 32;
    private static final JsonMapper MAPPER = builder().build();

    private Json() {}

    public static JsonMapper.Builder builder() {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(DEEPEST_NESTING)
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        return JsonMapper.builder(factory).annotationIntrospector(new RequiredUnlessNullable());
    }

    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    public static String writeIndented(Object value) {
        return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    }

    public static <T> T read(String json, Class<T> type, String what) {
        return read(MAPPER, json, type, what);
    }

    public static <T> T read(JsonMapper mapper, String json, Class<T> type, String what) {
        try {
            T value = mapper.readValue(json, type);
            BadInputException.require(value != null, what + " is empty");
            return value;
        } catch (JacksonException failure) {
            throw new BadInputException(what + " is not valid: " + explain(failure), failure);
        }
    }

    /** Refuses a file of a later release before its fields are looked at, since they may have changed. */
    public static void requireVersion(String json, int newestKnown, String what) {
        requireVersion(read(json, Versioned.class, what).version(), newestKnown, what);
    }

    public static void requireVersion(int version, int newestKnown, String what) {
        BadInputException.require(
                version >= 1 && version <= newestKnown,
                what + " has format version " + version + ", and this release reads up to " + newestKnown
                        + "; install a newer Regrasp");
    }

    private static String explain(JacksonException failure) {
        if (failure instanceof StreamConstraintsException) {
            return String.valueOf(failure.getOriginalMessage()).contains("nesting depth")
                    ? "it is nested deeper than the limit of " + DEEPEST_NESTING
                    : "it holds a number, name or text that is too long";
        }
        String path = failure.getPath().stream()
                .map(step -> step.getPropertyName() == null ? "" + step.getIndex() : step.getPropertyName())
                .collect(Collectors.joining("."));
        if (failure instanceof InvalidNullException missing) {
            return (path.isEmpty() ? String.valueOf(missing.getPropertyName()) : path) + " is missing";
        }
        String cause =
                failure.getCause() instanceof BadInputException bad ? bad.getMessage() : failure.getOriginalMessage();
        return path.isEmpty() ? String.valueOf(cause) : cause + " (at " + path + ")";
    }

    private record Versioned(int version) {}

    private static final class RequiredUnlessNullable extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated member) {
            if (member instanceof AnnotatedParameter parameter
                    && parameter.getDeclaringClass().isRecord()) {
                RecordComponent component = parameter.getDeclaringClass().getRecordComponents()[parameter.getIndex()];
                boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
                return JsonSetter.Value.construct(nullable ? Nulls.SET : Nulls.FAIL, Nulls.FAIL);
            }
            return super.findSetterInfo(config, member);
        }
    }
}
