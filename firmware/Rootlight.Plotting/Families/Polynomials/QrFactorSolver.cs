using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>Solves a factor that is multiplied out for single members, by QR on its coefficients.</summary>
internal sealed class QrFactorSolver<TDoubles>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly FactorPlan _plan;
    private readonly LaneBatch _batch;
    private readonly RetryQueue<TDoubles> _careful;
    private readonly Complex[] _coefficients;
    private readonly double[] _errors;
    private readonly Complex[] _roots;
    private int? _found;

    public QrFactorSolver(FactorPlan plan, int parameters, Precision precision, CancellationToken stop)
    {
        _plan = plan;
        _batch = new(new LaneProgram([.. plan.Outputs], parameters), 1);
        _careful = plan.Queue<TDoubles>(precision, Keep, triesLanes: false, stop);
        _coefficients = new Complex[plan.Factor.Coefficients.Length];
        _errors = new double[plan.Errors.Length];
        _roots = new Complex[plan.Factor.Degree];
    }

    /// <summary>Whether the last member's coefficients all came out as zero.</summary>
    public bool RoundedToZero => !_coefficients.AsSpan().ContainsAnyExcept(Complex.Zero);

    /// <summary>The roots are valid until the next call.</summary>
    public bool TrySolve(ReadOnlySpan<Complex> parameters, out ReadOnlySpan<Complex> roots)
    {
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            _batch.Input(slot).Fill(0, 1, parameters[slot]);
        }

        _batch.Run<TDoubles>(1);
        for (int k = 0; k < _coefficients.Length; k++)
        {
            _coefficients[k] = _batch.Output(k)[0];
        }

        for (int k = 0; k < _errors.Length; k++)
        {
            _errors[k] = _plan.WholeError(_coefficients[k], _batch.Output(_coefficients.Length + k)[0].Real);
        }

        _careful.Add(0, _coefficients, _errors, []);
        roots = _roots.AsSpan(0, _found ?? 0);
        return _found is not null;
    }

    private void Keep(int tag, bool solved, ReadOnlySpan<Complex> roots)
    {
        roots.CopyTo(_roots);
        _found = solved ? roots.Length : null;
    }
}
