-- Programs from a first course, as they are typed there. Each starts with the result that it has here.

-- gives 3
len :: [a] -> Int
len [] = 0
len (x:xs) = 1 + len xs
len [7, 8, 9]

-- gives 24
product :: Num a => [a] -> a
product []     = 1
product (n:ns) = n * product ns
main = print (product [1..4])

-- gives cons 3 (cons 2 (cons 1 nil))
reverse :: [a] -> [a]
reverse []     = []
reverse (x:xs) = reverse xs ++ [x]
reverse [1,2,3]

-- gives cons 3 (cons 2 (cons 1 nil))
rev xs = go xs []
  where
    go []     acc = acc
    go (y:ys) acc = go ys (y:acc)
rev [1,2,3]

-- gives cons 2 (cons 4 nil)
map :: (a -> b) -> [a] -> [b]
map _ []     = []
map f (x:xs) = f x : map f xs
map (*2) [1,2]

-- gives cons 2 (cons 4 nil)
myFilter :: (a -> Bool) -> [a] -> [a]
myFilter p [] = []
myFilter p (x:xs)
  | p x       = x : myFilter p xs  -- keep it
  | otherwise = myFilter p xs
myFilter even [1,2,3,4]

-- gives cons 1 (cons 2 (cons 3 nil))
insert :: Ord a => a -> [a] -> [a]
insert x [] = [x]
insert x (y:ys) | x <= y    = x : y : ys
                | otherwise = y : insert x ys

isort :: Ord a => [a] -> [a]
isort = foldr insert []
isort [3,1,2]

-- gives cons 1 (cons 2 (cons 3 nil))
qsort [] = []
qsort (x:xs) = qsort smaller ++ [x] ++ qsort larger
  where smaller = [a | a <- xs, a <= x]
        larger  = [b | b <- xs, b > x]
qsort [2,3,1]

-- gives cons (1, 3) (cons (2, 4) nil)
zip :: [a] -> [b] -> [(a, b)]
zip [] _ = []
zip _ [] = []
zip (a:as) (b:bs) = (a, b) : zip as bs
zip [1,2] [3,4,5]

-- gives true
elem' :: Eq a => a -> [a] -> Bool
elem' _ [] = False
elem' x (y:ys) = x == y || x `elem'` ys
elem' 2 [1,2]

-- gives cons 5 (cons 6 nil)
take :: Int -> [a] -> [a]
take 0 _      = []
take _ []     = []
take n (x:xs) = x : take (n-1) xs
take 2 [5,6,7]

-- gives 9
maximum' :: (Ord a) => [a] -> a
maximum' [] = error "maximum of empty list"
maximum' [x] = x
maximum' (x:xs)
    | x > maxTail = x
    | otherwise = maxTail
    where maxTail = maximum' xs
maximum' [2,9,4]

-- gives 2
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Eq)

height :: Tree a -> Int
height Leaf = 0
height (Node left _ right) = 1 + max (height left) (height right)

height (Node (Node Leaf 1 Leaf) 2 Leaf)

-- gives cons 1 (cons 2 (cons 3 nil))
data Tree = Empty | Node Tree Int Tree

insert :: Int -> Tree -> Tree
insert x Empty = Node Empty x Empty
insert x t@(Node l v r)
  | x < v = Node (insert x l) v r
  | x > v = Node l v (insert x r)
  | otherwise = t

toList :: Tree -> [Int]
toList Empty = []
toList (Node l v r) = toList l ++ [v] ++ toList r

toList (foldr insert Empty [3,1,2])

-- gives Node (Leaf 2) (Leaf 1)
data Tree a = Leaf a
            | Node (Tree a) (Tree a)
mirror t = case t of
  Leaf x   -> Leaf x
  Node l r -> Node (mirror r) (mirror l)
mirror (Node (Leaf 1) (Leaf 2))

-- gives just 20
lookup :: Eq k => k -> [(k, v)] -> Maybe v
lookup _ [] = Nothing
lookup key ((k, v):rest) = if key == k then Just v else lookup key rest
lookup 2 [(1,10), (2,20)]

-- gives 6
import Data.List

total xs = if null xs then 0 else head xs + total (tail xs)

main :: IO ()
main = print $ total [1,2,3]

-- gives cons 1 (cons 2 (cons 3 (cons 4 nil)))
merge [] ys = ys
merge xs [] = xs
merge (x:xs) (y:ys) | x < y     = x : merge xs (y:ys)
                    | otherwise = y : merge (x:xs) ys
msort [] = []
msort [x] = [x]
msort xs = merge (msort ys) (msort zs)
  where (ys, zs) = (take n xs, drop n xs)
        n = length xs `div` 2
msort [3,1,4,2]

-- gives cons 1 (cons 3 nil)
evens :: [a] -> [a]
evens [] = []
evens (x:xs) = x : odds xs
odds :: [b] -> [b]
odds [] = []
odds (_:xs) = evens xs
evens [1,2,3]

-- gives 8
fib :: Integer -> Integer
fib 0 = 0
fib 1 = 1
fib n = fib (n - 1) + fib (n - 2)
fib 6

-- gives 20
sumSquares = sum . map (\x -> x ^ 2) . filter even
sumSquares [1..4]

-- gives 7
data Expr = Val Int | Add Expr Expr | Mul Expr Expr
eval (Val n)   = n
eval (Add a b) = eval a + eval b
eval (Mul a b) = let x = eval a
                     y = eval b
                 in x * y
eval (Add (Val 1) (Mul (Val 2) (Val 3)))

-- gives 2
count x ys = go ys
  where go [] = 0
        go (z:zs) | z == x = 1 + go zs
                  | otherwise = go zs
count 1 [1,2,1]

-- gives 4
head :: [a] -> a
head (x:_) = x
head [4,5]

-- gives cons 1 (cons 2 nil)
{- Joins two lists. -}
(++) :: [a] -> [a] -> [a]
[]     ++ ys = ys
(x:xs) ++ ys = x : (xs ++ ys)
[1] ++ [2]

-- gives true
data Tree a = Leaf a | Node (Tree a) a (Tree a)

occurs :: Ord a => a -> Tree a -> Bool
occurs x (Leaf y)     = x == y
occurs x (Node l y r) = case compare x y of
                          LT -> occurs x l
                          EQ -> True
                          GT -> occurs x r
occurs 3 (Node (Leaf 1) 2 (Leaf 3))

-- gives (cons 1 nil, cons 2 nil)
type Pair = (Int, Int)
unzip :: [Pair] -> ([Int], [Int])
unzip [] = ([], [])
unzip ((a,b):ps) = (a:as, b:bs) where (as, bs) = unzip ps
unzip [(1,2)]

-- gives 6
data Shape = Square Float | Rect { width :: Float, height :: Float }
area (Square s) = s * s
area (Rect w h) = w * h
area (Rect 2 3)
