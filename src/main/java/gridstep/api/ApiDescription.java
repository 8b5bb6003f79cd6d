package gridstep.api;

import gridstep.task.Field;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds to the OpenAPI document what the routes' signatures do not tell: signing in, a request's fields, and enums' words. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {

    @Override
    public Schema filterSchema(Schema schema) {
        if (schema.getEnumeration() != null) {
            schema.setEnumeration(schema.getEnumeration().stream()
                    .<Object>map(
                            name -> name.toString().toLowerCase(Locale.ROOT).replace('_', ' '))
                    .toList());
        }
        return schema;
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        Schema request = OASFactory.createSchema()
                .addType(Schema.SchemaType.OBJECT)
                .addRequired("task")
                .addRequired("case");
        Field.all()
                .forEach(field -> request.addProperty(
                        field.name(), OASFactory.createSchema().description(field.help())));
        api.getComponents().addSchema("Request", request);
        for (String scheme : List.of("bearer", "basic")) {
            api.getComponents()
                    .addSecurityScheme(
                            scheme,
                            OASFactory.createSecurityScheme()
                                    .type(SecurityScheme.Type.HTTP)
                                    .scheme(scheme));
            api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme(scheme));
        }
    }
}
