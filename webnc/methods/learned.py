"""`learned`: the built-in evidence, plus whatever another backend adds to it."""

from collections.abc import Sequence

from webnc.asking import Asking, answer_with
from webnc.backends.base import Backend, LocalBackend
from webnc.compound import Words
from webnc.learned.batch import Batch
from webnc.learned.figures import builtin_figures
from webnc.learned.network import BUILTIN_WEIGHTS, load_network
from webnc.learned.prediction import predict
from webnc.learned.scorer import Scorer
from webnc.methods.base import Context, Method, Options, Outcome
from webnc.query import Failed


def own_evidence(backend: Backend) -> Backend | None:
    """The part of a backend that is not the built-in pack."""
    return None if backend.name == "builtin" else getattr(backend, "own", backend)


def gather(backend: Backend, compounds: Sequence[Words]) -> Asking[tuple[Scorer, dict[int, Failed]]]:
    batch = Batch(compounds)
    figures, failures = builtin_figures(batch), {}
    if own := own_evidence(backend):
        from webnc.learned.own_counts import add_own_counts

        model = add_own_counts(batch, figures)
        # A local backend is quicker than the cache; and asked whole, builtin+index would count the pack twice.
        failures = answer_with(model, own.search) if isinstance(own, LocalBackend) else (yield from model)
    return Scorer(batch, figures), failures


def create_learned(context: Context, options: Options) -> Method:
    options.check_all_used()
    network, fingerprint = load_network(context.weights or BUILTIN_WEIGHTS)
    own = own_evidence(context.backend)
    fitted_on = network.about.get("own_evidence")
    if fitted_on and fitted_on != (own and own.identity):
        context.progress.note(f"these weights were fitted with other evidence ({fitted_on}); check --backend")

    def analyse(compounds: Sequence[Words]) -> Asking[list[Outcome]]:
        scorer, failures = yield from gather(context.backend, compounds)
        return [failures.get(place, analysis) for place, analysis in enumerate(predict(network, scorer))]

    return Method(analyse, f"weights={fingerprint}", batch_size=8192)
