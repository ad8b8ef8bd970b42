fn main() {
    placewise::run()
}
