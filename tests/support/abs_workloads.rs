//! ABS programs for the search of schedules.

const FORKS: &str = "module Table;
interface Fork { Unit grab(Fork second); Unit use(); }
class Fork implements Fork {
    Int meals = 0;
    Unit grab(Fork second) { Fut<Unit> meal = second!use(); meal.get; }
    Unit use() { meals = meals + 1; }
}
";

/// A ring in which all take their left fork first, again and again.
pub(crate) fn abs_philosophers(seats: usize) -> String {
    format!(
        "{FORKS}class Philosopher(Fork left, Fork right) {{
    Unit run() {{ while (True) await left!grab(right); }}
}}
{{
    Fork first = new Fork();
    Fork left = first;
    foreach (seat in range(2, {seats})) {{
        Fork right = new Fork();
        new Philosopher(left, right);
        left = right;
    }}
    new Philosopher(left, first);
}}
"
    )
}

/// Programs that no search can finish, and what each does. Their types have a cycle, which no run comes to.
pub(crate) fn abs_endless() -> [(&'static str, String); 5] {
    [
        ("counts for ever", "while (True) { await a!use(); println(\"chatter\"); }"),
        ("recurses for ever", "Int n = fall(0);"),
        ("makes objects without bound", "List<Fork> all = Nil; while (True) { a = new Fork(); all = Cons(a, all); }"),
        ("starts tasks without bound", "while (True) { a!use(); b!use(); }"),
        ("has too many schedules", "foreach (n in range(1, 40)) { Fork c = new Fork(); c!grab(a); c!grab(b); }"),
    ]
    .map(|(what, statements)| {
        let main = format!("Bool never = False; Fork a = new Fork(); Fork b = new Fork();\n{statements}\nif (never) a!grab(a);");
        (what, format!("{FORKS}def Int fall(Int depth) = 1 + fall(depth + 1);\n{{\n{main}\n}}\n"))
    })
}
