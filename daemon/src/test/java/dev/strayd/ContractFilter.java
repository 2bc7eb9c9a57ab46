package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request.Method;
import com.atlassian.oai.validator.report.ValidationReport;
import com.atlassian.oai.validator.restassured.RestAssuredRequest;
import com.atlassian.oai.validator.restassured.RestAssuredResponse;
import dev.strayd.spec.Health;
import io.restassured.filter.Filter;
import io.restassured.filter.FilterContext;
import io.restassured.response.Response;
import io.restassured.specification.FilterableRequestSpecification;
import io.restassured.specification.FilterableResponseSpecification;

/** Validates every reply in the tests, and every accepted request, against {@code openapi.yaml}. */
public final class ContractFilter implements Filter {
    public static final String TEXT = Home.io(
            () -> new String(Health.class.getResourceAsStream("/openapi.yaml").readAllBytes(), UTF_8));

    public static final OpenApiInteractionValidator VALIDATOR =
            OpenApiInteractionValidator.createForInlineApiSpecification(TEXT).build();

    @Override
    public Response filter(
            FilterableRequestSpecification request, FilterableResponseSpecification expected, FilterContext next) {
        Response response = next.next(request, expected);
        ValidationReport report = response.statusCode() < 300
                ? VALIDATOR.validate(RestAssuredRequest.of(request), RestAssuredResponse.of(response))
                : VALIDATOR.validateResponse(
                        request.getDerivedPath(),
                        Method.valueOf(request.getMethod()),
                        RestAssuredResponse.of(response));
        assertThat(report.getMessages())
                .as("%s %s against the contract", request.getMethod(), request.getURI())
                .isEmpty();
        return response;
    }
}
