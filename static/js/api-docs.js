const routes = document.getElementById("routes");
const METHODS = ["get", "post", "patch", "delete"];
// A list before its rows, and reading before writing.
const rank = (route) => route.get("path").split("/").length * 10 + METHODS.indexOf(route.get("method"));

SwaggerUIBundle({
  domNode: routes,
  url: routes.dataset.schema,
  defaultModelsExpandDepth: -1,
  operationsSorter: (a, b) => rank(a) - rank(b),
  syntaxHighlight: false,
  validatorUrl: null, // The default is a service on the internet.
  requestInterceptor(request) {
    if (request.method !== "GET" && !request.headers.Authorization) {
      request.headers["X-CSRFToken"] = routes.dataset.csrf;
    }
    return request;
  },
});
