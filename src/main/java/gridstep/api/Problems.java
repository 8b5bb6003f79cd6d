package gridstep.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns whatever a route throws into a {@link Problem}. */
class Problems {

    @ServerExceptionMapper
    Response any(Exception failure) {
        return response(Problem.of(failure));
    }

    @ServerExceptionMapper({JsonProcessingException.class, MismatchedInputException.class})
    Response json(JsonProcessingException failure) {
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return response(new Problem(
                    422,
                    unknown.getPropertyName() + ": there is no such field. The fields are "
                            + unknown.getKnownPropertyIds() + "."));
        }
        if (failure instanceof JsonMappingException mapping
                && !mapping.getPath().isEmpty()) {
            return response(new Problem(
                    422,
                    mapping.getPath().get(0).getFieldName() + ": it cannot have this value. /q/openapi describes it."));
        }
        return response(new Problem(422, "The body must be a JSON object, as /q/openapi describes it."));
    }

    @ServerExceptionMapper
    Response http(WebApplicationException failure) {
        if (failure.getCause() instanceof JsonProcessingException cause) {
            return json(cause);
        }
        if (failure.getCause() instanceof IllegalArgumentException) {
            return response(new Problem(
                    422, "A parameter in the address has a value that it cannot have. /q/openapi describes them."));
        }
        Response.StatusType status = failure.getResponse().getStatusInfo();
        return response(
                switch (status.getStatusCode()) {
                    case 404 -> Problem.NO_ROUTE;
                    case 415 ->
                        new Problem(415, "The body must be JSON, with the header Content-Type: application/json.");
                    default -> new Problem(status.getStatusCode(), status.getReasonPhrase() + ".");
                });
    }

    private static Response response(Problem problem) {
        return Response.status(problem.status())
                .type(MediaType.APPLICATION_JSON)
                .entity(problem.json())
                .build();
    }
}
