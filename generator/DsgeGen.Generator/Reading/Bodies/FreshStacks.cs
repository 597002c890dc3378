using System.Runtime.ExceptionServices;

namespace DsgeGen.Reading;

/// <summary>
/// Lets a walk nest very deeply: it runs on a large stack, and every so many levels goes on in a new thread while the old one
/// waits. Helpers can call one another thousands deep, the compiler's binder recurses as deep as the code is nested, and a stack
/// overflow would end the compiler or the IDE.
/// </summary>
internal sealed class FreshStacks
{
    private const int LevelsPerStack = 10_000;

    /// <summary>Room for those levels and for binding <see cref="Nesting.MostLevels"/> more. It is only reserved.</summary>
    private const int StackBytes = 256 << 20;

    /// <summary>Far beyond any model. A deeper walk would take the machine's memory.</summary>
    private const int MaxDepth = 100_000;

    [ThreadStatic]
    private static bool isLarge;

    private int depth;

    /// <summary>The walk is to enter no further helper.</summary>
    public bool IsSpent => depth >= MaxDepth;

    public static T OnLargeStack<T>(Func<T> work) => isLarge ? work() : OnNewThread(work);

    public T Nest<T>(Func<T> step) => Nest(static run => run(), step);

    public void Nest(Action step) => Nest(
        static run =>
        {
            run();
            return true;
        },
        step);

    /// <summary>With a static lambda this allocates nothing, which counts where every term passes through it.</summary>
    public T Nest<TState, T>(Func<TState, T> step, TState state)
    {
        T result = ++depth % LevelsPerStack == 0 ? OnNewThread(step, state) : step(state);
        depth--;
        return result;
    }

    private static T OnNewThread<TState, T>(Func<TState, T> step, TState state) => OnNewThread(() => step(state));

    private static T OnNewThread<T>(Func<T> step)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, StackBytes) { IsBackground = true };
        try
        {
            thread.Start();
        }
        catch (OutOfMemoryException)
        {
            // A limit on the address space leaves no room for the stack. Ordinary code needs none.
            return step();
        }

        thread.Join();
        failure?.Throw();
        return result;

        void Run()
        {
            isLarge = true;
            try
            {
                result = step();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
